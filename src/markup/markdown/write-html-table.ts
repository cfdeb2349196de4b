import { targetAnchor } from '../anchors.js';
import type { Block, Cell, Inline, Table } from '../text-tree.js';
import { carriesScript, encodeControls, isSafeImage, spellOutAddress } from '../urls.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const TAGS = { emphasis: 'em', strong: 'strong', subscript: 'sub', superscript: 'sup' } as const;

/** A table as HTML with no blank line, behind which Markdown would read its text as markup. */
export function writeHtmlTable(table: Table): string {
  return writeTable(table).replace(/\n(?=[ \t]*\n)/g, '&#10;');
}

function escape(text: string): string {
  return text.replace(/[&<>"@]/g, (mark) => ENTITIES[mark] ?? '&#64;');
}

function writeTable({ rows, headRows }: Table): string {
  const head = headRows > 0 ? `<thead>\n${writeRows(rows.slice(0, headRows), 'th')}</thead>\n` : '';
  return `<table>\n${head}<tbody>\n${writeRows(rows.slice(headRows), 'td')}</tbody>\n</table>`;
}

function writeRows(rows: readonly Cell[][], tag: 'th' | 'td'): string {
  return rows
    .map((row) => `<tr>${row.map((cell) => writeCell(cell, tag)).join('')}</tr>\n`)
    .join('');
}

function writeCell({ blocks, columnSpan, rowSpan }: Cell, tag: 'th' | 'td'): string {
  const attributes = [
    tag === 'th' ? ' class="head"' : '',
    columnSpan > 1 ? ` colspan="${columnSpan}"` : '',
    rowSpan > 1 ? ` rowspan="${rowSpan}"` : '',
  ];
  return `<${tag}${attributes.join('')}>${writeContent(blocks)}</${tag}>\n`;
}

function writeContent(blocks: readonly Block[]): string {
  const written = blocks.map(writeBlock).filter((html) => html !== '');
  const isOneParagraph = written.length === 1 && blocks[0]?.kind === 'paragraph';
  return written.map((html) => (isOneParagraph ? html : `${html}\n`)).join('');
}

function writeBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return `<p>${writeInlines(block.inlines)}</p>`;
    case 'heading':
      return `<p><strong>${writeInlines(block.inlines)}</strong></p>`;
    case 'list': {
      const tag = block.firstNumber === undefined ? 'ul' : 'ol';
      const items = block.items.map((item) => `<li>${writeContent(item)}</li>\n`);
      return `<${tag}>\n${items.join('')}</${tag}>`;
    }
    case 'definitions': {
      const items = block.items.map(
        ({ term, blocks }) => `<dt>${writeInlines(term)}</dt>\n<dd>${writeContent(blocks)}</dd>\n`,
      );
      return `<dl>\n${items.join('')}</dl>`;
    }
    case 'lines':
      return `<p>${block.lines.map(writeInlines).join('<br>\n')}</p>`;
    case 'quote':
      return `<blockquote>\n${writeContent(block.blocks)}</blockquote>`;
    case 'note':
      return `<p><strong>${escape(block.title)}</strong></p>\n${writeContent(block.blocks).trimEnd()}`;
    case 'code':
      return `<pre>${escape(block.text)}</pre>`;
    case 'table':
      return writeTable(block);
    case 'anchor':
      return `<a id="${targetAnchor(block.name)}"></a>`;
    case 'rule':
      return '<hr>';
    case 'comment':
      return '';
  }
}

function writeInlines(inlines: readonly Inline[]): string {
  return inlines.map(writeInline).join('');
}

function writeInline(inline: Inline): string {
  switch (inline.kind) {
    case 'text':
      return escape(inline.text);
    case 'literal':
      return `<code>${escape(inline.text)}</code>`;
    case 'default-role':
      return `<cite>${escape(inline.text)}</cite>`;
    case 'image':
      return isSafeImage(inline.url)
        ? `<img alt="${escape(inline.text)}" src="${escape(encodeControls(inline.url))}" />`
        : escape(spellOutAddress(inline.text, inline.url));
    case 'link': {
      const label = writeInlines(inline.children);
      const url = encodeControls(inline.url);
      const isText = inline.form === 'overlooked' || carriesScript(url);
      return isText ? label : `<a href="${escape(url)}">${label}</a>`;
    }
    default:
      return `<${TAGS[inline.kind]}>${writeInlines(inline.children)}</${TAGS[inline.kind]}>`;
  }
}
