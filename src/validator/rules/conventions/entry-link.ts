import type { Edit } from '../../../base/problem.js';
import type { Inline } from '../../../markup/text-tree.js';
import { findLastCharacter } from '../../prose.js';
import { defineRule, foundInText, type TextSubject } from '../../rule-definition.js';
import {
  dropFullStop,
  endsInFullStop,
  endsInParagraph,
  endsInWord,
  makeInsertion,
  REACH,
} from './entry-ending.js';

const TRACKER = /\/(?:pull|pulls|issues|merge_requests)\/\d/;

/** Whether a link stands in parentheses that end a sentence. */
function closesSentence(entry: string, link: Inline): boolean {
  const before = entry.slice(Math.max(0, link.start - REACH), link.start);
  const after = entry.slice(link.end, link.end + REACH);
  return before.lastIndexOf('(') > before.lastIndexOf(')') && /^[^()]*\)\s*(?:\.|$)/.test(after);
}

/** A link that a period or a dash sets off. Without those, words may lead up to it. */
function encloseLink(entry: string, link: Inline): Edit[] | undefined {
  const before = entry.slice(0, link.start).trimEnd();
  const sentence = before.replace(/ -$/, '');
  const gap = entry.slice(before.length, link.start);
  const rest = entry.slice(link.end);
  const isSetOff = sentence !== before || endsInFullStop(sentence);
  if (!isSetOff || !/^[ \n]$/.test(gap) || !/^\.?$/.test(rest)) return undefined;
  const dash =
    sentence === before ? [] : [{ start: sentence.length, end: before.length, text: '' }];
  const close = makeInsertion(link.end, rest === '' ? ').' : ')');
  return [...dropFullStop(sentence), ...dash, makeInsertion(link.start, '('), close];
}

function addLink(text: TextSubject, entry: string): Edit[] | undefined {
  if (!entry.endsWith('.') && !endsInWord(entry)) return undefined;
  const link = text.findLink(text);
  if (link === undefined) return undefined;
  if (endsInFullStop(entry)) return [makeInsertion(entry.length - 1, ` (${link})`)];
  return [makeInsertion(entry.length, ` (${link})${entry.endsWith('.') ? '.' : ''}`)];
}

function placeLink(text: TextSubject, tracker: Inline | undefined): Edit[] | undefined {
  if (!endsInParagraph(text)) return undefined;
  const entry = text.node.text.trimEnd();
  return tracker ? encloseLink(entry, tracker) : addLink(text, entry);
}

export const entryLink = defineRule({
  id: 'entry-link',
  severity: 'warning',
  family: 'convention',
  summary: 'The link to the issue or pull request is missing or out of place.',
  check: {
    text(text) {
      if (text.role !== 'entry') return [];
      const entry = text.node.text.trimEnd();
      const links = text.inlines().filter((inline) => inline.kind === 'link');
      if (links.some((link) => closesSentence(entry, link))) return [];
      const tracker = links.findLast(({ url }) => TRACKER.test(url));
      const message = tracker
        ? 'the link to the issue or pull request belongs in parentheses just before the final period: "… (link)."'
        : 'the entry has no link to its issue or pull request; end it with "(https://…)."';
      const place = tracker ?? findLastCharacter(text);
      return [foundInText(text, place, message, placeLink(text, tracker))];
    },
  },
});
