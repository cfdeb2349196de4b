import type { Edit, Range } from '../base/problem.js';

/** `default-role` is an RST span in single backticks, which is shown in italics. */
export interface TextSpan extends Range {
  kind: 'text' | 'literal' | 'default-role';
  /** With escapes resolved, so it can be shorter than its range. */
  text: string;
}

export interface StyledSpan extends Range {
  kind: 'emphasis' | 'strong' | 'subscript' | 'superscript';
  children: Inline[];
}

export interface Link extends Range {
  kind: 'link';
  url: string;
  children: Inline[];
  /**
   * `bare` is an address that stands in the text as its own label. `overlooked` is a bare one that
   * docutils leaves as text, because something like `key:value` comes before it.
   */
  form: 'labelled' | 'bare' | 'overlooked';
}

export interface Image extends Range {
  kind: 'image';
  url: string;
  /** The alternative text, which may be empty. */
  text: string;
}

/** Its range covers its delimiters too, in the source that the parser was given. */
export type Inline = TextSpan | StyledSpan | Link | Image;

export interface List {
  kind: 'list';
  /** Absent in a bullet list. */
  firstNumber?: number;
  /** The markers as written, where they are letters or Roman numerals. */
  labels?: TextSpan[];
  items: Block[][];
}

export interface Cell {
  blocks: Block[];
  columnSpan: number;
  rowSpan: number;
}

export interface Table {
  kind: 'table';
  /** A cell that spans rows is listed in the first of them. */
  rows: Cell[][];
  headRows: number;
}

export interface Definition {
  term: Inline[];
  blocks: Block[];
}

export type Block =
  | { kind: 'paragraph'; inlines: Inline[] }
  | { kind: 'heading'; inlines: Inline[]; level?: number }
  | List
  | Table
  | { kind: 'anchor'; name: string }
  | { kind: 'definitions'; items: Definition[] }
  | { kind: 'lines'; lines: Inline[][] }
  | { kind: 'quote'; blocks: Block[] }
  | { kind: 'note'; title: string; blocks: Block[] }
  | { kind: 'code'; language: string; text: string }
  | { kind: 'comment'; text: string }
  | { kind: 'rule' };

export type FaultKind =
  | 'unclosed-markup'
  | 'unknown-target'
  | 'duplicate-target'
  | 'unknown-role'
  | 'unknown-directive'
  | 'unsafe-directive'
  | 'markdown-link'
  | 'indentation'
  | 'malformed-block'
  | 'too-deep'
  | 'rst-in-markdown'
  | 'raw-html'
  | 'unsupported-markdown'
  | 'too-complex';

/** The range and the edits are offsets into the source that the parser was given. */
export interface MarkupFault extends Range {
  kind: FaultKind;
  message: string;
  fix?: Edit[];
}

/**
 * Valid markup that is not shown as it was meant. `top-level` is valid only outside a list, so not
 * in an entry.
 */
export interface Caution extends Omit<MarkupFault, 'kind'> {
  kind: 'markdown-link' | 'hidden-text' | 'backslash' | 'whole-document' | 'top-level';
}

/**
 * A link target, footnote or substitution. Its name holds for the whole document that the text goes
 * into.
 */
export interface DefinedName extends Range {
  /** The same for names that clash. */
  key: string;
  name: string;
  /** Two targets with one address do not clash. */
  url: string | undefined;
  /** Makes it anonymous. */
  fix?: Edit[] | undefined;
}

export interface ParsedText {
  blocks: Block[];
  faults: MarkupFault[];
  cautions: Caution[];
  names: DefinedName[];
}

export function makeText(at: Range, text: string): TextSpan {
  return { kind: 'text', text, start: at.start, end: at.end };
}

export function inlineText(inlines: readonly Inline[]): string {
  return inlines
    .map((inline) => ('text' in inline ? inline.text : inlineText(inline.children)))
    .join('');
}

/** What a reader sees, without markup, link targets and comments. A blank line parts the blocks. */
export function plainText(blocks: readonly Block[]): string {
  return blocks
    .map(blockText)
    .filter((text) => text !== '')
    .join('\n\n');
}

function blockText(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
    case 'heading':
      return inlineText(block.inlines);
    case 'list':
      return block.items
        .map((item, index) =>
          [block.labels?.[index]?.text, plainText(item)].filter(Boolean).join(' '),
        )
        .join('\n');
    case 'table':
      return block.rows
        .map((row) => row.map((cell) => plainText(cell.blocks)).join(' '))
        .join('\n');
    case 'definitions':
      return block.items
        .map((item) => `${inlineText(item.term)}\n${plainText(item.blocks)}`)
        .join('\n');
    case 'lines':
      return block.lines.map(inlineText).join('\n');
    case 'quote':
      return plainText(block.blocks);
    case 'note':
      return `${block.title}\n${plainText(block.blocks)}`;
    case 'code':
      return block.text;
    case 'anchor':
    case 'comment':
    case 'rule':
      return '';
  }
}

/**
 * Every inline node in reading order, each parent before its children. A substitution counts once.
 */
export function allInlines(blocks: readonly Block[]): Inline[] {
  const found = new Set<Inline>();
  const visitInline = (inline: Inline): void => {
    found.add(inline);
    if ('children' in inline) inline.children.forEach(visitInline);
  };
  const visitBlock = (block: Block): void => {
    if ('inlines' in block) {
      block.inlines.forEach(visitInline);
    } else if ('blocks' in block) {
      block.blocks.forEach(visitBlock);
    } else if (block.kind === 'lines') {
      block.lines.flat().forEach(visitInline);
    } else if (block.kind === 'list') {
      block.items.flat().forEach(visitBlock);
    } else if (block.kind === 'table') {
      for (const cell of block.rows.flat()) cell.blocks.forEach(visitBlock);
    } else if (block.kind === 'definitions') {
      for (const item of block.items) {
        item.term.forEach(visitInline);
        item.blocks.forEach(visitBlock);
      }
    }
  };
  blocks.forEach(visitBlock);
  return [...found];
}
