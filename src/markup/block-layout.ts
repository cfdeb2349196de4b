import { type Block, type List, makeText, type TextSpan } from './text-tree.js';

/**
 * Puts `first` before the first line and `rest` before the others. Blank lines get no trailing
 * spaces.
 */
export function prefixLines(text: string, first: string, rest = ' '.repeat(first.length)): string {
  const blank = rest.trimEnd();
  const head = text === '' || text.startsWith('\n') ? first.trimEnd() : first;
  return (
    head +
    text.replace(/\n(?=([^\n])?)/g, (_, next?: string) => `\n${next === undefined ? blank : rest}`)
  );
}

/** The items of a list, already written, each behind its marker. */
export function markItems(
  list: List,
  items: readonly string[],
  bullet = '-',
  afterNumber = '.',
): string[] {
  const first = list.firstNumber;
  return items.map((item, index) =>
    prefixLines(item, first === undefined ? `${bullet} ` : `${first + index}${afterNumber} `),
  );
}

/** Puts a label such as `a)` as words before what it labels. */
function withLabel(label: TextSpan, body: readonly Block[]): Block[] {
  const [opening, ...rest] = body;
  if (opening?.kind !== 'paragraph') return [{ kind: 'paragraph', inlines: [label] }, ...body];
  const inlines = [makeText(label, `${label.text} `), ...opening.inlines];
  return [{ kind: 'paragraph', inlines }, ...rest];
}

/** A lettered list as paragraphs that keep their letters, to which the text may refer. */
export function spellOutLabels(block: Block): Block[] {
  if (block.kind !== 'list' || !block.labels) return [block];
  return block.labels.flatMap((label, index) => withLabel(label, block.items[index] ?? []));
}

export function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** A Markdown code block that its content cannot close. */
export function fencedCode(language: string, text: string): string {
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(text) + 1));
  return `${fence}${/^[\w+#.-]+$/.test(language) ? language : ''}\n${text}\n${fence}`;
}
