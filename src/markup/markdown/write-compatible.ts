import { fencedCode, markItems, prefixLines } from '../block-layout.js';
import { parseRst } from '../rst/parse-rst.js';
import type { Block, Inline, Link } from '../text-tree.js';

// Nine entries in ten are one line of words, plain literals and plain URLs. In a process that has
// just started, three replacements write those several times faster than the parser does.
const USUAL_ENTRY = new RegExp(
  `^(?=[A-Za-z0-9]+[^A-Za-z0-9.)])(?:${[
    /[ -)+-9;-?A-[\]^a-{}~]|_(?=[A-Za-z0-9])|:(?= )/,
    /(?<=[ (])``(?![ )])(?:[ -9;-_a-~]|:(?!\/))+(?<! )``(?=[ .,:;)]|$)/,
    /:(?<=[ (]https?:)\/\/(?:[A-Za-z0-9./-]|_(?=[A-Za-z0-9]))*[A-Za-z0-9/](?=[).,]*(?: |$))/,
  ]
    .map((pattern) => pattern.source)
    .join('|')})*$`,
);
const LONGEST_USUAL_ENTRY = 2000;
const ESCAPED_URL = /https?\\:\/\/[\w\\./-]*[A-Za-z0-9/]/g;
const ESCAPED_LITERAL = /\\`\\`(.+?)\\`\\`/g;

// Some renderers hand an entity in an address on to the browser, where it can spell a scheme.
const SCRIPT_URL = /^(?:(?:java|vb|live)script:|data:.*,|[a-z]*&)/i;

/**
 * The Markdown of one entry or summary as antsibull-changelog writes it, with no bullet and no
 * final newline.
 */
export function compatibleMarkdown(rst: string): string {
  const line = rst.trimEnd();
  if (line.length > LONGEST_USUAL_ENTRY || !USUAL_ENTRY.test(line)) {
    return writeBlocks(parseRst(rst).blocks);
  }
  return escapePunctuation(line)
    .replace(ESCAPED_URL, '[$&]($&)')
    .replace(ESCAPED_LITERAL, '<code>$1</code>');
}

/** Plain text on one line. */
export function escapeCompatible(text: string): string {
  return escapePunctuation(text).replace(/[\r\n]+/g, ' ');
}

function escapePunctuation(text: string): string {
  return text.replace(/[!-.:-@[-`{-~]/g, '\\$&');
}

function writeBlocks(blocks: readonly Block[]): string {
  let written = '';
  let previous: Block | undefined;
  for (const block of blocks) {
    const text = writeCompatibleBlock(block);
    if (text === '') continue;
    const isAttached =
      block.kind === 'code' && (previous?.kind === 'list' || previous?.kind === 'code');
    if (previous) written += isAttached ? '\n' : '\n\n';
    written += text;
    previous = block;
  }
  return written;
}

function writeCompatibleBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return writeInlines(block.inlines);
    case 'heading':
      return `<strong>${writeInlines(block.inlines)}</strong>`;
    case 'list':
      return markItems(block, block.items.map(writeBlocks)).join('\n');
    case 'definitions':
      return block.items
        .map((item) => `${writeInlines(item.term)}\n\n${quoteBlock(writeBlocks(item.blocks))}`)
        .join('\n\n');
    case 'lines':
      return block.lines
        .map(writeInlines)
        .filter((line) => line !== '')
        .join('\\\n');
    case 'quote':
      return quoteBlock(writeBlocks(block.blocks));
    case 'note':
      return quoteBlock(
        `<strong>${escapeCompatible(block.title)}</strong>\n\n${writeBlocks(block.blocks)}`,
      );
    case 'code':
      return fencedCode(block.language, block.text);
    case 'rule':
      return '***';
    case 'comment':
      return '';
  }
}

function quoteBlock(text: string): string {
  return prefixLines(text, '> ', '> ');
}

function writeInlines(inlines: readonly Inline[]): string {
  let written = '';
  for (const inline of inlines) written += writeInline(inline);
  return written;
}

function writeInline(inline: Inline): string {
  switch (inline.kind) {
    case 'text':
      return escapePunctuation(inline.text);
    case 'literal':
      return `<code>${escapePunctuation(inline.text)}</code>`;
    case 'default-role':
      return `<em class="title-reference">${escapePunctuation(inline.text)}</em>`;
    case 'emphasis':
      return `<em>${writeInlines(inline.children)}</em>`;
    case 'strong':
      return `<strong>${writeInlines(inline.children)}</strong>`;
    case 'link':
      return writeLink(inline);
  }
}

function writeLink(link: Link): string {
  const label = writeInlines(link.children);
  if (link.form === 'overlooked') return label;
  const url = link.url.replace(/[^!-\uffff]/g, encodeURIComponent);
  return SCRIPT_URL.test(url) ? label : `[${label}](${escapePunctuation(url)})`;
}
