import type { Inline } from '../../../markup/text-tree.js';
import { findLastCharacter } from '../../prose.js';
import { defineRule, foundInText } from '../../rule-definition.js';

const TRACKER = /\/(?:pull|pulls|issues|merge_requests)\/\d/;
const REACH = 1000;

/** Whether a link stands in parentheses that end a sentence. */
function closesSentence(entry: string, link: Inline): boolean {
  const before = entry.slice(Math.max(0, link.start - REACH), link.start);
  const after = entry.slice(link.end, link.end + REACH);
  return before.lastIndexOf('(') > before.lastIndexOf(')') && /^[^()]*\)\s*(?:\.|$)/.test(after);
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
        ? 'the link to the issue or pull request stands in parentheses just before the final period: "… (link)."'
        : 'the entry has no link to its issue or pull request; end it with "(https://…)."';
      return [foundInText(text, tracker ?? findLastCharacter(text), message)];
    },
  },
});
