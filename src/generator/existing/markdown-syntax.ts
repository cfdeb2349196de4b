import { type DocumentSyntax, type FoundHeading, type Line, splitLines } from './syntax.js';

const HASHES = /^ {0,3}(#{1,6})(?:[ \t]+|(?=v?\d+\.\d|\[))(.*)/;
const UNDERLINE = /^ {0,3}(?:=+|-{2,})$/;
const FENCE = /^ {0,3}(`{3,}(?!.*`)|~{3,})/;
const DEEPEST = 6;

/** What ends the code block, comment or front matter that a line opens. */
function findBlockEnd(line: Line): RegExp | undefined {
  const fence = FENCE.exec(line.text)?.[1];
  if (fence) return new RegExp(`^ {0,3}${fence}+$`);
  if (line.text.startsWith('<!--') && !line.text.includes('-->')) return /-->/;
  return line.start === 0 && line.text === '---' ? /^(?:---|\.\.\.)$/ : undefined;
}

function readHeading(
  above: Line | undefined,
  line: Line,
  below: Line | undefined,
): FoundHeading | undefined {
  const { start } = line;
  const [, hashes, text = ''] = HASHES.exec(line.text) ?? [];
  if (hashes) return { start, end: line.end, text, level: hashes.length, style: hashes };
  const standsAlone = !above?.text || above.text.startsWith('<');
  if (!standsAlone || !below || !UNDERLINE.test(below.text) || !/^(?![-*+] )\S/.test(line.text)) {
    return undefined;
  }
  const level = below.text.endsWith('=') ? 1 : 2;
  return { start, end: below.end, text: line.text, level, style: '#'.repeat(level) };
}

function findMarkdownHeadings(text: string): FoundHeading[] {
  const lines = splitLines(text);
  const headings: FoundHeading[] = [];
  // A block that never closes is a slip, and must not hide the releases below it.
  const neverClosed = new Set<string>();
  let hiddenUntil = -1;
  for (const [index, line] of lines.entries()) {
    if (index <= hiddenUntil || line.text === '') continue;
    const closer = findBlockEnd(line);
    if (closer && !neverClosed.has(closer.source)) {
      hiddenUntil = index + 1;
      while (hiddenUntil < lines.length && !closer.test(lines[hiddenUntil]?.text ?? '')) {
        hiddenUntil += 1;
      }
      if (hiddenUntil < lines.length) continue;
      neverClosed.add(closer.source);
      hiddenUntil = index;
    }
    const heading = readHeading(lines[index - 1], line, lines[index + 1]);
    if (heading) headings.push(heading);
  }
  return headings;
}

export const markdownDocumentSyntax: DocumentSyntax = {
  findHeadings: findMarkdownHeadings,
  listStyles(headings, model) {
    const top = model?.level ?? (headings[0]?.level ?? 1) + 1;
    return Array.from({ length: DEEPEST }, (_, depth) =>
      '#'.repeat(Math.min(DEEPEST, top + depth)),
    );
  },
  writeHeading: (writer, heading, style) => writer.heading({ ...heading, level: style.length - 1 }),
  writeComment: (words) => `<!-- ${words} -->`,
  anchorLine: /^<a (?:id|name)=[^>]*>(?:<\/a>)?$|^\([\w.-]+\)=$/,
};
