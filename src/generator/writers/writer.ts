export interface Heading {
  text: string;
  /** 0 is the document's title. */
  level: number;
  anchor: string;
  /** `release` for a version, else the name of the section, if it is one. */
  kind: string | undefined;
}

/**
 * The blocks of a document in one format. All escaping happens here. Nothing ends in a line break.
 */
export interface Writer {
  bullet: string;
  /** One line of plain text. */
  escape(text: string): string;
  /** An entry or summary, given as RST. */
  markup(rst: string): string;
  /** The items of a list, each with its bullet. The default is one line break between them. */
  joinItems?: (items: readonly string[]) => string;
  /** The anchor for a heading, before it is made unique. */
  slug(text: string): string;
  heading(heading: Heading): string;
  /** `headings` are those to list; `depth` is for formats that list them by themselves. */
  contents(
    headings: Heading[],
    options: { title: string | undefined; depth: number | undefined },
  ): string;
  /** Cells are RST. The first row is the head. */
  table(rows: string[][]): string;
  /** Plain text that the reader must not miss. */
  warning(text: string): string;
}

/** A nested list of links, four spaces a level. */
export function linkList(headings: Heading[], link: (heading: Heading) => string): string {
  const top = headings.reduce((least, { level }) => Math.min(least, level), Infinity);
  return headings
    .map((heading) => `${'    '.repeat(heading.level - top)}- ${link(heading)}`)
    .join('\n');
}
