import { FILE_START } from '../../../base/problem.js';
import { defineRule, found } from '../../rule-definition.js';

export const fileName = defineRule({
  id: 'file-name',
  severity: 'warning',
  family: 'convention',
  summary: 'The file name lacks the number of the pull request, or a description.',
  check: {
    fragment({ name, file, texts }) {
      const isPublished = texts.some(({ role }) => role === 'entry' || role === 'description');
      if (!isPublished || texts.some(({ role }) => role === 'summary')) return [];
      const stem = name.replace(/\.ya?ml$/i, '');
      const hasNumber = /(?:^|[-_ ]|\b(?:pr|gh|issue))\d+(?:$|[-_ ])/i.test(stem);
      const hasWords = /[^\d\s._-]{2}/.test(stem.replace(/\b(?:pr|gh|issue)(?![a-z])/gi, ''));
      if (hasNumber && hasWords) return [];
      const number = hasNumber ? /\d+/.exec(stem)?.[0] : '1234';
      const example = `${number}-${hasWords ? stem : 'what-changed'}.yml`;
      const message = `the file name should have the pull request's number and a description, such as "${example}"`;
      return [found(file, FILE_START, message)];
    },
  },
});
