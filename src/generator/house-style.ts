import { displayWidth } from '../markup/width.js';
import { formatDate } from '../model/date-formats.js';
import { isIsoDate } from '../model/dates.js';
import type { Config } from '../project/config/config.js';
import { toTitleLine } from './liquid/blocks.js';
import type { ReleaseNotes } from './model.js';
import type { Heading, Writer } from './writers/writer.js';

// The headings and lists of a changelog, as its config asks for them.

export const LINK_LABEL = '[{version}]';
/** Ends a heading that no blank line follows. No rendered text holds a control character. */
const TIGHT = '\x02';
export const UNDERLINE = /^([-=~^"'+*#:._`])\1{2,}$/;

/** Gives a heading's own lines, where the config has a template for its kind. */
export type HeadingStyler = (heading: Heading) => string | undefined;

/** A release without a date loses the words that would lead up to one. */
function dropDate(template: string): string {
  return template
    .replace(/(?<=\{version\}\]?)(?!\]).*\{date\}.*/g, '')
    .replace(/[[(]?\{date\}[\])]?[^\w\n[{]*(?=.*\{version\})/g, '')
    .replace(/\n+.*\{date\}.*/g, '');
}

function fillRelease(
  template: string,
  { title, dateFormat }: Config,
  { version, release_date: date }: ReleaseNotes,
  previous?: string,
): string {
  const values: Record<string, string | null | undefined> = {
    version,
    date: date !== null && dateFormat !== undefined ? formatDate(dateFormat, date) : date,
    name: title,
    ...(previous !== undefined && { previous, slug: version?.replaceAll('.', '-') }),
  };
  return (date === null ? dropDate(template) : template).replace(
    /\{(\w+)\}/g,
    (written, key: string) => (Object.hasOwn(values, key) ? (values[key] ?? '') : written),
  );
}

export function fillHeading(config: Config, format: string, release: ReleaseNotes): string {
  const { releaseHeading } = config;
  const template =
    format === 'md' ? releaseHeading : releaseHeading.replace(LINK_LABEL, '{version}');
  return fillRelease(template, config, release);
}

/** Makes each underline, and each line above a title, as long as the title. */
function finishTemplate(text: string): string {
  const lines = text
    .trimEnd()
    .replace(/(\n+)\{entries\}$/, (_, gap: string) => (gap === '\n' ? TIGHT : ''));
  const all = lines.replace(TIGHT, '').split('\n');
  const fitted = all.map((line, index) => {
    const title = all[index - 1] || all[index + 1];
    return title && UNDERLINE.test(line)
      ? line.charAt(0).repeat(Math.max(3, displayWidth(title)))
      : line;
  });
  return fitted.join('\n') + (lines.endsWith(TIGHT) ? TIGHT : '');
}

/** `releases` are newest first, and `before` is the version below the last of them. */
export function makeHeadingStyler(
  config: Config,
  format: string,
  writer: Writer,
  releases: readonly ReleaseNotes[],
  before: string | undefined,
): HeadingStyler {
  const { releaseTemplate, sectionTemplate, sections } = config;
  const indexes = new Map(
    releaseTemplate === undefined
      ? []
      : releases.map((release, index) => [
          toTitleLine(fillHeading(config, format, release)).trim(),
          index,
        ]),
  );
  return ({ text, kind, level }) => {
    const index = kind === 'release' && level === 1 ? indexes.get(text) : undefined;
    const release = index === undefined ? undefined : releases[index];
    if (releaseTemplate !== undefined && index !== undefined && release) {
      const previous = releases[index + 1]?.version ?? before ?? release.version ?? '';
      // The template is markup, and what fills it is text.
      const escaped = { ...config, title: writer.escape(toTitleLine(config.title)) };
      const { release_date: day } = release;
      const date = day === null || isIsoDate(day) ? day : writer.escape(toTitleLine(day));
      return finishTemplate(
        fillRelease(releaseTemplate, escaped, { ...release, release_date: date }, previous),
      );
    }
    return sectionTemplate !== undefined && level === 2 && sections.titles.has(kind ?? '')
      ? finishTemplate(sectionTemplate.replaceAll('{title}', () => writer.escape(text)))
      : undefined;
  };
}

/** Takes out the blank line below the headings that are to have none. */
export function closeUpHeadings(text: string): string {
  return text.replaceAll(`${TIGHT}\n\n`, '\n').replaceAll(TIGHT, '');
}

export function styleLists(writer: Writer, { bullet, spacesEntries }: Config): Writer {
  return {
    ...writer,
    bullet: bullet ?? writer.bullet,
    ...(spacesEntries && { joinItems: (items: readonly string[]) => items.join('\n\n') }),
  };
}
