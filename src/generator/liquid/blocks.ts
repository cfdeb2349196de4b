import { prefixLines } from '../../markup/block-layout.js';
import { escapeRst } from '../../markup/rst/write-inline.js';
import type { Addition, Entry } from '../model.js';
import type { Heading, Writer } from '../writers/writer.js';

const MAX_LEVEL = 5;

/** A column of a table: its title, and the field that it shows. */
export type Column = [title: string, field: string];

/** The fields of the model that hold RST. All others hold plain text. */
const RST_FIELDS = ['text', 'description', 'replacement'];

/** Control characters and line breaks have no place in a title. */
export function toTitleLine(text: string): string {
  return text.replace(/[^!-~\xa0-\u2027\u202a-\uffff]+/g, (blank) =>
    /^ +$/.test(blank) ? blank : ' ',
  );
}

/** A control character could drive the terminal that shows the document. */
function printable(rst: string): string {
  return rst.replace(/\r\n?/g, '\n').replace(/[^\t\n -~\x85\xa0-\uffff]/g, '\uFFFD');
}

function withoutFinalBreaks(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end -= 1;
  return text.slice(0, end);
}

function composeItem(item: Entry | Addition, withVersion: boolean): string {
  const text =
    'text' in item
      ? item.text
      : [escapeRst(toTitleLine(item.full_name)), item.description].filter(Boolean).join(' - ');
  if (!withVersion) return text;
  const isOneParagraph = !/\n(?:\s|[-*|.])|::$|^\.\. /.test(text.trim());
  const gap = isOneParagraph ? ' ' : '\n\n';
  const version = item.version === null ? 'unreleased' : `v${item.final_version ?? item.version}`;
  return `${text.trim()}${gap}(${version})`.trimStart();
}

/** Writes the blocks of one document, and keeps its headings for the tables of contents. */
export class Blocks {
  readonly headings: Heading[] = [];
  private lastHeading = '';
  private contentsStart = -1;
  private readonly anchorCounts = new Map<string, number>();
  private readonly pendingContents: (() => string)[] = [];
  /** No text can hold it, since no text keeps its control characters. */
  private static readonly PLACEHOLDER = '\0';

  constructor(private readonly writer: Writer) {}

  heading(title: string, level: number, kind: string | undefined): string {
    const text = toTitleLine(title).trim();
    const anchor = this.uniqueAnchor(this.writer.slug(text) || 'section');
    const heading = {
      text,
      level: Math.max(0, Math.min(MAX_LEVEL, Math.trunc(level) || 0)),
      anchor,
      kind,
    };
    this.headings.push(heading);
    return (this.lastHeading = this.writer.heading(heading));
  }

  private uniqueAnchor(slug: string): string {
    let count = this.anchorCounts.get(slug) ?? 0;
    let anchor = count === 0 ? slug : `${slug}-${count}`;
    while (count > 0 && this.anchorCounts.has(anchor)) anchor = `${slug}-${(count += 1)}`;
    this.anchorCounts.set(anchor, 1).set(slug, count + 1);
    return anchor;
  }

  /**
   * Lists the headings that follow, as far as they lie under the one just written. `finish` fills
   * it in.
   */
  contents(title: string | undefined, depth: number | undefined): string {
    const first = this.headings.length;
    // One for each heading, so that a template cannot multiply the headings by asking again.
    if (first === this.contentsStart) return '';
    this.contentsStart = first;
    const parentLevel = this.headings.at(-1)?.level ?? 0;
    this.pendingContents.push(() => {
      let end = first;
      while ((this.headings[end]?.level ?? -Infinity) > parentLevel) end += 1;
      const listed = this.headings
        .slice(first, end)
        .filter(({ level }) => level - parentLevel <= (depth ?? MAX_LEVEL));
      return this.writer.contents(listed, { title: title && toTitleLine(title), depth });
    });
    return `${Blocks.PLACEHOLDER}${this.pendingContents.length - 1}${Blocks.PLACEHOLDER}`;
  }

  markup(item: Entry | Addition, withVersion: boolean): string {
    const written = this.writer.markup(printable(composeItem(item, withVersion)));
    return withoutFinalBreaks(written).replace(/^\n+/, '');
  }

  list(items: (Entry | Addition)[], withVersions: boolean): string {
    const written = items.map((item) =>
      prefixLines(this.markup(item, withVersions), `${this.writer.bullet} `),
    );
    return this.writer.joinItems?.(written) ?? written.join('\n');
  }

  table(rows: Record<string, unknown>[], columns: Column[]): string {
    const cell = (value: unknown, field = ''): string => {
      const isShown = typeof value === 'string' || typeof value === 'number';
      const text = isShown ? toTitleLine(String(value)).trim() : '';
      return RST_FIELDS.includes(field) ? text : escapeRst(text);
    };
    const body = rows.map((row) => columns.map(([, field]) => cell(row[field], field)));
    return this.writer.table([columns.map(([title]) => cell(title)), ...body]);
  }

  warning(text: string): string {
    return this.writer.warning(toTitleLine(text));
  }

  finish(text: string): string {
    const filled = text.replace(/\0(\d+)\0\n\n?/g, (found, index: string) => {
      const contents = this.pendingContents[Number(index)]?.();
      return contents ? contents + found.slice(index.length + 2) : '';
    });
    const trimmed = withoutFinalBreaks(filled);
    // As in antsibull-changelog, a heading keeps the blank line below it, even at the very end.
    const endsWithHeading = this.lastHeading !== '' && trimmed.endsWith(this.lastHeading);
    return trimmed + (endsWithHeading ? '\n\n' : '\n');
  }
}
