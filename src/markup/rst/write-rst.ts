import { markItems, prefixLines, spellOutLabels } from '../block-layout.js';
import { codeLines, flatten, oneLine, onOneLine, tidy } from '../spans.js';
import { withoutSpans } from '../table-grid.js';
import type { Block, Definition, Inline, Table } from '../text-tree.js';
import { NOTES } from './directives.js';
import { isBrokenJson } from './json-code.js';
import { writeRstSpans } from './write-inline.js';

export { escapeRst } from './write-inline.js';

const INDENT = '   ';
/** An empty comment: it ends the block before it, and shows nothing. */
const SEPARATOR = '..';

/**
 * RST that is also valid as a list item, with no final newline. So titles turn into bold text, and
 * rules go.
 */
export function writeRst(blocks: readonly Block[]): string {
  const written: string[] = [];
  let previous: Block['kind'] | undefined;
  for (const block of blocks.flatMap(spellOutLabels)) {
    const text = writeRstBlock(block);
    if (text === '') continue;
    const wouldMerge =
      block.kind === 'quote'
        ? previous !== 'paragraph'
        : block.kind === previous && ['list', 'definitions'].includes(previous);
    if (wouldMerge) written.push(SEPARATOR);
    written.push(text);
    previous = block.kind;
  }
  return written.join('\n\n');
}

function writeRstBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return writeRstSpans(tidy(flatten(block.inlines)));
    case 'heading':
      return writeRstSpans(tidy(flatten(block.inlines, 'strong')));
    case 'list': {
      const items = block.items.map(writeRst).filter((item) => item !== '');
      const isLoose = items.some((item) => item.includes('\n\n'));
      return markItems(block, items).join(isLoose ? '\n\n' : '\n');
    }
    case 'definitions':
      return block.items
        .map(writeDefinition)
        .filter((item) => item !== '')
        .join('\n\n');
    case 'lines':
      return block.lines.map((line) => prefixLines(writeLine(line), '| ')).join('\n');
    case 'quote':
      return indent(writeRst(block.blocks));
    case 'note':
      return writeNote(block.title, writeRst(block.blocks));
    case 'code': {
      const isNamed =
        /^[\w+#.-]+$/.test(block.language) && !isBrokenJson(block.language, block.text);
      const head = isNamed ? `.. code:: ${block.language}` : '::';
      const code = indent(codeLines(block.text));
      return code && `${head}\n\n${code}`;
    }
    case 'comment': {
      const comment = indent(codeLines(block.text));
      return comment && `..\n${comment}`;
    }
    case 'table':
      return writeTable(block);
    case 'anchor':
    case 'rule':
      return '';
  }
}

function indent(text: string): string {
  return prefixLines(text, INDENT);
}

function writeLine(inlines: readonly Inline[]): string {
  return writeRstSpans(onOneLine(tidy(flatten(inlines))));
}

function writeTable(table: Table): string {
  const rows = withoutSpans(table);
  const [first] = rows;
  if (!first) return '';
  const items = rows.map((row) => {
    const cells = first.map((_, column) => prefixLines(writeRst(row[column] ?? []), '- '));
    return prefixLines(cells.join('\n'), '* ');
  });
  return `.. list-table::\n${indent(`:header-rows: ${table.headRows}\n\n${items.join('\n')}`)}`;
}

function writeDefinition({ term, blocks }: Definition): string {
  const head = writeLine(term);
  const body = writeRst(blocks);
  return head && body ? `${head}\n${indent(body)}` : head || body;
}

function writeNote(title: string, body: string): string {
  const name = title.toLowerCase();
  const isStandard = NOTES.includes(name) && title === name.charAt(0).toUpperCase() + name.slice(1);
  const words = writeRstSpans(tidy([{ kind: 'text', text: oneLine(title) }]));
  if (body === '' || words === '') return body || words;
  return `${isStandard ? `.. ${name}::` : `.. admonition:: ${words}`}\n\n${indent(body)}`;
}
