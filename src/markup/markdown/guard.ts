import type { FaultKind, MarkupFault } from '../text-tree.js';

// marked searches ahead from each mark, and reads a quotation or a list again at each level, which
// for quotations takes exponential time. These bounds keep its time in proportion to the size of a
// fragment.
const MOST_CHARACTERS = 20_000;
const MOST_LINES = 500;
const LONGEST_RUN = 1000;
const MOST_MARKS = 200;
const DEEPEST_QUOTE = 3;
const DEEPEST_BLOCK = 16;

const SEARCHING_MARK = /[*~[<]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g;
const CONTAINER_PREFIX = /^(?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t])+/gm;

/** Why marked must not be given this source, if there is a reason. */
export function findExcess(source: string): MarkupFault | undefined {
  if (source.length > MOST_CHARACTERS) {
    const message = `a Markdown entry may have at most ${MOST_CHARACTERS} characters; split it`;
    return { kind: 'too-complex', start: MOST_CHARACTERS, end: source.length, message };
  }
  const refuse = (
    kind: FaultKind,
    pattern: RegExp,
    isExcess: (found: string, index: number) => boolean,
    limit: string,
  ): MarkupFault | undefined => {
    const match = [...source.matchAll(pattern)].find((each, index) => isExcess(each[0], index));
    return (
      match && {
        kind,
        start: match.index,
        end: match.index + match[0].length,
        message: `a Markdown entry may have at most ${limit}`,
      }
    );
  };
  return (
    refuse(
      'too-deep',
      CONTAINER_PREFIX,
      isTooDeep,
      `${DEEPEST_BLOCK} levels of blocks, ${DEEPEST_QUOTE} of them quotations; flatten it`,
    ) ??
    refuse(
      'too-complex',
      /\r\n?|\n/g,
      (_, index) => index >= MOST_LINES,
      `${MOST_LINES} lines; split it`,
    ) ??
    refuse(
      'too-complex',
      /\S+|\s+/g,
      (run) => run.length > LONGEST_RUN,
      `${LONGEST_RUN} characters in one word or run of spaces; shorten this one`,
    ) ??
    refuse(
      'too-complex',
      SEARCHING_MARK,
      (_, index) => index >= MOST_MARKS,
      `${MOST_MARKS} of the marks * _ ~ [ <; split it`,
    )
  );
}

function isTooDeep(prefix: string): boolean {
  // Indentation alone opens no block, and may belong to code.
  const markers = prefix.replace(/[^-+*.)>]/g, '');
  const levels =
    markers === '' ? 0 : Math.max(markers.length, prefix.replaceAll('\t', '    ').length / 4);
  return levels > DEEPEST_BLOCK || markers.split('>').length - 1 > DEEPEST_QUOTE;
}
