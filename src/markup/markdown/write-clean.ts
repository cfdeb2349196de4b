import { fencedCode, markItems, prefixLines, spellOutLabels } from '../block-layout.js';
import { codeLines, flatten, onOneLine, tidy } from '../spans.js';
import type { Block, Inline, List } from '../text-tree.js';
import { writeCleanSpans } from './write-clean-inline.js';
import { writeCleanTable } from './write-clean-table.js';

export { escapeClean, escapeCleanCell } from './escape.js';

/**
 * Markdown as a person would write it, with no bullet and no final newline. It holds no unsafe
 * link, and no HTML but `<sub>` and `<sup>`.
 */
export function cleanMarkdown(blocks: readonly Block[]): string {
  const written: string[] = [];
  let listsInARow = 0;
  for (const block of blocks.flatMap(spellOutLabels)) {
    const text = writeCleanBlock(block, listsInARow % 2 === 1);
    if (text === '') continue;
    written.push(text);
    listsInARow = block.kind === 'list' ? listsInARow + 1 : 0;
  }
  return written.join('\n\n');
}

function writeCleanBlock(block: Block, needsOtherMarker: boolean): string {
  switch (block.kind) {
    case 'paragraph':
      return writeCleanSpans(flatten(block.inlines));
    case 'heading':
      // A real heading would enter the outline of the document around the entry.
      return writeCleanSpans(flatten(block.inlines, 'strong'));
    case 'list':
      return writeList(block, needsOtherMarker);
    case 'definitions':
      return paragraphs(
        block.items.flatMap((item) => [
          writeCleanSpans(flatten(item.term)),
          quoteUnlessEmpty(cleanMarkdown(item.blocks)),
        ]),
      );
    case 'lines':
      return writeLines(block.lines);
    case 'quote':
      return quoteUnlessEmpty(cleanMarkdown(block.blocks));
    case 'note':
      return quoteUnlessEmpty(
        paragraphs([
          writeCleanSpans([{ kind: 'strong', text: block.title }]),
          cleanMarkdown(block.blocks),
        ]),
      );
    case 'code':
      return fencedCode(block.language, codeLines(block.text));
    case 'rule':
      // Dashes or stars would merge with a bullet before them.
      return '___';
    case 'table':
      return writeCleanTable(block);
    case 'anchor':
    case 'comment':
      return '';
  }
}

function paragraphs(texts: readonly string[]): string {
  return texts.filter((text) => text !== '').join('\n\n');
}

function quoteUnlessEmpty(text: string): string {
  return text && prefixLines(text, '> ', '> ');
}

/** Only a change of marker parts two lists that follow each other. */
function writeList(list: List, needsOtherMarker: boolean): string {
  const items = list.items.map(cleanMarkdown).filter((item) => item !== '');
  const marked = needsOtherMarker ? markItems(list, items, '*', ')') : markItems(list, items);
  return marked.join(items.some((item) => item.includes('\n\n')) ? '\n\n' : '\n');
}

function writeLines(lines: readonly Inline[][]): string {
  const filled = lines
    .map((line) => onOneLine(tidy(flatten(line))))
    .filter((spans) => spans.length > 0);
  return filled.map((spans) => writeCleanSpans(spans, true)).join('\\\n');
}
