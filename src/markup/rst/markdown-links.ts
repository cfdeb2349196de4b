import {
  characterAfter,
  characterBefore,
  mayFollowRstMarkup,
  mayPrecedeRstMarkup,
} from '../characters.js';
import type { Inline, MarkupFault } from '../text-tree.js';
import type { JoinedLines } from './lines.js';

// Neither part may hold its own opening bracket at will, which keeps the search linear.
const MARKDOWN_LINK = /\[([^[\]]+)\]\(((?:[^()]|\([^()]{0,200}\)){1,2000})\)/g;
const CLEAR_ADDRESS = /^(?:https?:\/\/|ftp:\/\/|mailto:)[^\s<>`\\]*[^\s<>`\\_]$/;

/** Each `[text](url)` of a passage that does not stand inside a literal. */
export function findMarkdownLinks(passage: JoinedLines, inlines: readonly Inline[]): MarkupFault[] {
  const literals = inlines.filter((inline) => inline.kind === 'literal');
  const faults: MarkupFault[] = [];
  let nextLiteral = 0;
  for (const match of passage.text.matchAll(MARKDOWN_LINK)) {
    const [written, label = '', url = ''] = match;
    const middle = match.index + label.length + 1;
    const joint = passage.locate(middle, middle).start;
    while ((literals[nextLiteral]?.end ?? Infinity) <= joint) nextLiteral += 1;
    if ((literals[nextLiteral]?.start ?? Infinity) <= joint) continue;

    const end = match.index + written.length;
    const at = passage.locate(match.index, end);
    const fault: MarkupFault = {
      kind: 'markdown-link',
      ...at,
      message:
        'this is a Markdown link, and entries are RST; write `text <url>`__, or put code in double backticks',
    };
    const before = characterBefore(passage.text, match.index);
    if (CLEAR_ADDRESS.test(url) && label.trim() !== '' && before !== '\\' && before !== '!') {
      const lead = mayPrecedeRstMarkup(before) ? '' : '\\ ';
      const trail = mayFollowRstMarkup(characterAfter(passage.text, end)) ? '' : '\\ ';
      const words = label.replaceAll('`', '').replace(/\s+/g, ' ').trim().replace(/[<>]/g, '\\$&');
      fault.fix = [{ ...at, text: `${lead}\`${words} <${url}>\`__${trail}` }];
    }
    faults.push(fault);
  }
  return faults;
}
