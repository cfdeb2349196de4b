import { headingAnchor, targetAnchor } from '../anchors.js';
import { fencedCode, prefixLines } from '../block-layout.js';
import { parseRst } from '../rst/parse-rst.js';
import {
  type Block,
  type Image,
  type Inline,
  inlineText,
  type Link,
  type List,
} from '../text-tree.js';
import { carriesScript, encodeControls, isSafeImage, spellOutAddress } from '../urls.js';
import { writeHtmlTable } from './write-html-table.js';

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

const DEEPEST_HEADING = 6;
/** The notes that GitHub has an alert of the same name for. */
const ALERTS = ['Note', 'Tip', 'Important', 'Warning', 'Caution'];

/** Gives a title its anchor, or none. */
export type AnchorMaker = (title: string) => string;

/**
 * The Markdown of one entry or summary as antsibull-changelog writes it, with no bullet and no
 * final newline.
 */
export function compatibleMarkdown(rst: string, makeAnchor: AnchorMaker = headingAnchor): string {
  const line = rst.trimEnd();
  if (line.length > LONGEST_USUAL_ENTRY || !USUAL_ENTRY.test(line)) {
    return writeBlocks(parseRst(rst).blocks, makeAnchor);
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

function writeBlocks(blocks: readonly Block[], makeAnchor: AnchorMaker): string {
  let written = '';
  let previous: Block | undefined;
  for (const block of blocks) {
    const text = writeCompatibleBlock(block, makeAnchor);
    if (text === '') continue;
    const isAttached =
      block.kind === 'code' && (previous?.kind === 'list' || previous?.kind === 'code');
    if (previous) written += isAttached ? '\n' : '\n\n';
    written += text;
    previous = block;
  }
  return written;
}

function writeCompatibleBlock(block: Block, makeAnchor: AnchorMaker): string {
  const write = (blocks: readonly Block[]): string => writeBlocks(blocks, makeAnchor);
  switch (block.kind) {
    case 'paragraph':
      return writeInlines(block.inlines);
    case 'heading': {
      const marks = '#'.repeat(Math.min(DEEPEST_HEADING, (block.level ?? 1) + 1));
      const line = `${marks} ${writeInlines(block.inlines).replaceAll('\n', ' ')}`;
      const anchor = writeAnchor(makeAnchor(inlineText(block.inlines)));
      return anchor ? `${anchor}\n${line}` : line;
    }
    case 'list':
      return writeList(block, block.items.map(write));
    case 'table':
      return writeHtmlTable(block);
    case 'anchor':
      return writeAnchor(targetAnchor(block.name));
    case 'definitions':
      return block.items
        .map((item) => `${writeInlines(item.term)}\n\n${quoteBlock(write(item.blocks))}`)
        .join('\n\n');
    case 'lines':
      return block.lines
        .map(writeInlines)
        .filter((line) => line !== '')
        .join('\\\n');
    case 'quote':
      return quoteBlock(write(block.blocks));
    case 'note':
      return writeNote(block.title, write(block.blocks));
    case 'code':
      return fencedCode(block.language, block.text);
    case 'rule':
      return '---';
    case 'comment':
      return '';
  }
}

function writeAnchor(id: string): string {
  return id && `<a id="${id}"></a>`;
}

/** Every item of a numbered or lettered list is `1.`, and the renderer counts. */
function writeList(list: List, items: readonly string[]): string {
  const marker = list.firstNumber === undefined ? '- ' : '1. ';
  return items.map((item) => prefixLines(item, marker)).join('\n');
}

function writeNote(title: string, body: string): string {
  const head = ALERTS.includes(title)
    ? `[!${title.toUpperCase()}]`
    : `<strong>${escapeCompatible(title)}</strong>\n`;
  return quoteBlock(`${head}\n${body}`);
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
    case 'subscript':
      return `<sub>${writeInlines(inline.children)}</sub>`;
    case 'superscript':
      return `<sup>${writeInlines(inline.children)}</sup>`;
    case 'image':
      return writeImage(inline);
    case 'link':
      return writeLink(inline);
  }
}

function writeImage({ text, url }: Image): string {
  if (!isSafeImage(url)) return escapeCompatible(spellOutAddress(text, url));
  return `![${escapeCompatible(text)}](${escapePunctuation(encodeControls(url))})`;
}

function writeLink(link: Link): string {
  const label = writeInlines(link.children);
  if (link.form === 'overlooked') return label;
  const url = encodeControls(link.url);
  return carriesScript(url) ? label : `[${label}](${escapePunctuation(url)})`;
}
