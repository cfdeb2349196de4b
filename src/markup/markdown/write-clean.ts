import { fencedCode, markItems, prefixLines, spellOutLabels } from '../block-layout.js';
import { codeLines, flatten, onOneLine, type Span, tidy } from '../spans.js';
import type { Block, Inline, List } from '../text-tree.js';
import { writeCleanSpans } from './write-clean-inline.js';
import { writeCleanTable } from './write-clean-table.js';

export { escapeClean, escapeCleanCell } from './escape.js';

/** Prettier would rewrite code in these languages, and the changelog would no longer match its history. */
const KNOWN_TO_PRETTIER =
  /^(?:[cm]?[jt]sx?|(?:java|type)script|json[c5]?|ya?ml|s?css|less|html|vue|mdx?|markdown|g(?:raph)?ql|h(?:bs|andlebars))$/i;

/**
 * Markdown as a person would write it, with no bullet and no final newline. It holds no unsafe
 * link, and no HTML but `<sub>` and `<sup>`. With `isFormatted` it is as Prettier and markdownlint
 * want it, and links to pull requests are short.
 */
export function cleanMarkdown(blocks: readonly Block[], isFormatted = false): string {
  const written: string[] = [];
  let listsInARow = 0;
  for (const block of blocks.flatMap(spellOutLabels)) {
    const text = writeCleanBlock(block, listsInARow % 2 === 1, isFormatted);
    if (text === '') continue;
    written.push(text);
    listsInARow = block.kind === 'list' ? listsInARow + 1 : 0;
  }
  return written.join('\n\n');
}

function writeCleanBlock(block: Block, needsOtherMarker: boolean, isFormatted: boolean): string {
  const writeSpans = (spans: Span[]): string => writeCleanSpans(spans, { isFormatted });
  const quote = (inner: readonly Block[]): string =>
    quoteUnlessEmpty(cleanMarkdown(inner, isFormatted));
  switch (block.kind) {
    case 'paragraph':
      return writeSpans(flatten(block.inlines));
    case 'heading':
      // A real heading would enter the outline of the document around the entry.
      return writeSpans(flatten(block.inlines, 'strong'));
    case 'list':
      return writeList(block, needsOtherMarker, isFormatted);
    case 'definitions':
      return paragraphs(
        block.items.flatMap((item) => [writeSpans(flatten(item.term)), quote(item.blocks)]),
      );
    case 'lines':
      return writeLines(block.lines, isFormatted);
    case 'quote':
      return quote(block.blocks);
    case 'note':
      return quoteUnlessEmpty(
        paragraphs([
          writeSpans([{ kind: 'strong', text: block.title }]),
          cleanMarkdown(block.blocks, isFormatted),
        ]),
      );
    case 'code':
      return isFormatted
        ? writeFormattedCode(block.language, block.text)
        : fencedCode(block.language, codeLines(block.text));
    case 'rule':
      // Dashes or stars would merge with a bullet before them.
      return '___';
    case 'table':
      return writeCleanTable(block, isFormatted);
    case 'anchor':
    case 'comment':
      return '';
  }
}

function writeFormattedCode(language: string, text: string): string {
  const code = fencedCode(language || 'text', codeLines(text));
  return KNOWN_TO_PRETTIER.test(language) ? `<!-- prettier-ignore -->\n${code}` : code;
}

function paragraphs(texts: readonly string[]): string {
  return texts.filter((text) => text !== '').join('\n\n');
}

function quoteUnlessEmpty(text: string): string {
  return text && prefixLines(text, '> ', '> ');
}

/** Only a change of marker parts two lists that follow each other. */
function writeList(list: List, needsOtherMarker: boolean, isFormatted: boolean): string {
  const items = list.items
    .map((item) => cleanMarkdown(item, isFormatted))
    .filter((item) => item !== '');
  const marked = needsOtherMarker ? markItems(list, items, '*', ')') : markItems(list, items);
  return joinItems(marked);
}

/** One item with a blank line in it sets them all apart. */
export function joinItems(items: readonly string[]): string {
  return items.join(items.some((item) => item.includes('\n\n')) ? '\n\n' : '\n');
}

function writeLines(lines: readonly Inline[][], isFormatted: boolean): string {
  const filled = lines
    .map((line) => onOneLine(tidy(flatten(line))))
    .filter((spans) => spans.length > 0);
  return filled.map((spans) => writeCleanSpans(spans, { isPart: true, isFormatted })).join('\\\n');
}
