import { type Problem, warningAt } from '../../base/problem.js';
import type { Inline, ParsedText } from '../../markup/text-tree.js';
import { descriptionStart } from '../../model/scope.js';
import { locateInFile, type Text } from '../prose.js';
import { isCommonWord } from './common-words.js';

/** The first word of a text, if it is a plain one and not the start of a name such as `add-on` or `get_url`. */
function leadingCommonWord(text: string): string | undefined {
  const word = /^[A-Za-z][a-z']*(?=[ ,\n]|\.?$)/.exec(text)?.[0];
  return word !== undefined && isCommonWord(word) ? word : undefined;
}

/** Where an entry's description starts in the wrong case, and the word that belongs there. */
export function wrongCase(
  entry: string,
): { start: number; word: string; wanted: string } | undefined {
  const start = descriptionStart(entry);
  const description = entry.slice(start, start + 80);
  const word = leadingCommonWord(description);
  if (word === undefined) return undefined;
  // Two capitalised words in a row may be a name, such as "Log Analytics".
  if (start > 0 && /^\S+\s+\p{Lu}/u.test(description)) return undefined;
  const wanted = start > 0 ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1);
  return word === wanted ? undefined : { start, word, wanted };
}

function caseProblem(text: Text): Problem[] {
  const wrong = wrongCase(text.node.text);
  if (!wrong) return [];
  const rule =
    wrong.start > 0
      ? 'after a scope the description starts in lower case'
      : 'an entry without a scope starts in upper case';
  return [
    warningAt(
      text.file,
      locateInFile(text, wrong.start, wrong.start + wrong.word.length),
      'entry-case',
      `${rule}; write "${wrong.wanted}"`,
    ),
  ];
}

function periodProblem(text: Text, { blocks }: ParsedText): Problem[] {
  const entry = text.node.text.trimEnd();
  if (entry.endsWith('.') || (blocks.length > 0 && blocks.at(-1)!.kind !== 'paragraph')) return [];
  const wayOut = /\.\s+\([^()]*\)$/.test(entry.slice(-500))
    ? 'move it after the closing parenthesis'
    : 'add one';
  return [
    warningAt(
      text.file,
      locateInFile(text, Math.max(0, entry.length - 1), entry.length),
      'entry-period',
      `an entry ends with a period; ${wayOut}`,
    ),
  ];
}

/** Whether a link stands in parentheses that end a sentence. */
function closesSentence(entry: string, link: Inline): boolean {
  const before = entry.slice(Math.max(0, link.start - 1000), link.start);
  return (
    before.lastIndexOf('(') > before.lastIndexOf(')') &&
    /^[^()]*\)\s*(?:\.|$)/.test(entry.slice(link.end, link.end + 1000))
  );
}

function linkProblem(text: Text, links: Inline[]): Problem[] {
  const entry = text.node.text.trimEnd();
  if (links.some((link) => closesSentence(entry, link))) return [];
  const tracker = links.findLast(
    (link) => link.kind === 'link' && /\/(?:pull|pulls|issues|merge_requests)\/\d/.test(link.url),
  );
  if (tracker) {
    const message =
      'the link to the issue or pull request stands in parentheses just before the final period: "… (link)."';
    return [
      warningAt(text.file, locateInFile(text, tracker.start, tracker.end), 'entry-link', message),
    ];
  }
  const message = 'the entry has no link to its issue or pull request; end it with "(https://…)."';
  return [
    warningAt(
      text.file,
      locateInFile(text, Math.max(0, entry.length - 1), entry.length),
      'entry-link',
      message,
    ),
  ];
}

/** `scope - description in lower case (link).` or `Description in upper case (link).` */
export function entryFormatProblems(text: Text, parsed: ParsedText, inlines: Inline[]): Problem[] {
  const links = inlines.filter(({ kind }) => kind === 'link');
  return [...caseProblem(text), ...periodProblem(text, parsed), ...linkProblem(text, links)];
}
