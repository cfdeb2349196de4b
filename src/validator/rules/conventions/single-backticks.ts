import { excerpt } from '../../../base/text.js';
import type { Inline } from '../../../markup/text-tree.js';
import { MAX_FAULTS } from '../../prose.js';
import { defineRule, type Finding, foundInText, type TextSubject } from '../../rule-definition.js';
import { makeInsertion } from './entry-ending.js';

const LABELLED_ADDRESS = /(?:^|\s)<(?:https?:\/\/|mailto:)[^<>]+>$/;

function advise(text: TextSubject, span: Inline): Finding {
  const written = text.node.text.slice(span.start, span.end);
  const endsInTwo = written.endsWith('``');
  const code = written.slice(1, endsInTwo ? -2 : -1);
  if (code.includes('`')) {
    return foundInText(text, span, 'the backticks do not pair up; code takes two on each side');
  }
  if (LABELLED_ADDRESS.test(code)) {
    return foundInText(text, span, 'this is shown in italics; for a link, add "__" after it');
  }
  const cause = endsInTwo ? 'the backticks do not pair up' : 'single backticks give italics in RST';
  const message = `${cause}; for code, write ${excerpt(`\`\`${code}\`\``)}`;
  // In code a backslash escapes nothing, and a longer title would outgrow its underline.
  const isInDoubt =
    /\\|\s$/.test(code) || text.parsed.blocks.some(({ kind }) => kind === 'heading');
  const edits = [
    makeInsertion(span.start, '`'),
    ...(endsInTwo ? [] : [makeInsertion(span.end - 1, '`')]),
  ];
  return foundInText(text, span, message, isInDoubt ? undefined : edits);
}

export const singleBackticks = defineRule({
  id: 'single-backticks',
  severity: 'warning',
  family: 'convention',
  summary: 'Code is in single backticks, which give italics in RST.',
  check: {
    text(text) {
      const entry = text.node.text;
      // A span with a role of its own is in italics on purpose.
      const isBare = ({ kind, start, end }: Inline): boolean =>
        kind === 'default-role' && entry[start] === '`' && entry[end - 1] === '`';
      return text
        .inlines()
        .filter(isBare)
        .slice(0, MAX_FAULTS)
        .map((span) => advise(text, span));
    },
  },
});
