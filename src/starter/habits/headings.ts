import { escapeRegExp } from '../../base/text.js';
import { skipAnchorsAbove } from '../../generator/existing/continuation.js';
import { WRITTEN_VERSION } from '../../generator/existing/release-parts.js';
import { SPARE_STYLES } from '../../generator/existing/rst-syntax.js';
import type { DocumentStructure } from '../../generator/existing/survey.js';
import type { FoundHeading } from '../../generator/existing/syntax.js';
import type { TextFormat } from '../../generator/formats/format.js';
import { LINK_LABEL, UNDERLINE } from '../../generator/house-style.js';
import { guessMeaning } from '../../model/section-meanings.js';
import type { PastRelease } from './past-releases.js';

// The newest headings of a changelog, with placeholders for what changes from one to the next.

export interface LearntHeading {
  /** As `release_heading` has it. */
  heading: string | undefined;
  /** As `release_template` has it, where that says more. */
  template: string | undefined;
  /** Whether all of the newest heading goes on. */
  isWhole: boolean;
}

const RELEASES_COMPARED = 4;

/** With `\n` for line ends, and three marks for an underline. */
function normalize(lines: string): string {
  return lines
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .map((line) => (UNDERLINE.test(line) ? line.slice(0, 3) : line))
    .join('\n');
}

/** What fraglog writes for a heading of that style, without a template. */
function writeUsual(format: string, style: string, text: string): string {
  if (format === 'md') return `${style} ${text}`;
  const line = style.charAt(0).repeat(3);
  return [...(style.length > 1 ? [line] : []), text, line].join('\n');
}

function markTight({ text }: DocumentStructure, end: number): string {
  return /^[ \t]*\r?\n[ \t]*\S/.test(text.slice(end, end + 100)) ? '\n{entries}' : '';
}

function generalize(lines: string, { heading, day }: PastRelease): string {
  const undated = (text: string): string => (day ? text.replaceAll(day.text, '{date}') : text);
  const version = WRITTEN_VERSION.exec(undated(heading?.text ?? '').replaceAll('\\', ''))?.[0];
  if (version === undefined) return lines;
  const find = (text: string): RegExp =>
    new RegExp(`(?<!\\d\\.?)${escapeRegExp(text).replaceAll('\\.', '\\\\?\\.')}(?!\\.?\\d)`, 'g');
  return undated(normalize(lines))
    .replace(find(version), '{version}')
    .replace(find(version.replaceAll('.', '-')), '{slug}')
    .replace(/\d+\.\d+(?:[.+-]?[a-z\d]+)*?(?=\.{2,3}[^\s)]*\{version\})/i, '{previous}');
}

/** A number or a name that the releases below do not share belongs to the newest alone. */
function keepLasting([form, ...earlier]: readonly string[]): string | undefined {
  // A reference of RST would lack its target.
  if (!form?.includes('{version}') || /\{version\}[^<>\n]*`_|\{version\}_(?!\S)/.test(form)) {
    return undefined;
  }
  if (earlier.includes(form)) return form;
  const rest = form.replace(/https?:\/\/[^\s/]+(?:\/[^\s/]+){2}/g, '');
  const words = rest.replace(/\]\(\S*\)|<.*>|^\.\. _.*|\{: .*|\{#.*|\{\w+\}/gm, '');
  const hasOwnWords = /[a-z]{4}/i.test(words.replace(/version|released?/gi, ''));
  return /\d/.test(rest) || (earlier.length > 0 && hasOwnWords) ? undefined : form;
}

export function learnReleaseHeading(
  survey: DocumentStructure,
  past: readonly PastRelease[],
  { name, syntax }: TextFormat,
): LearntHeading {
  const sample = past
    .slice(0, RELEASES_COMPARED)
    .flatMap((release) => (release.heading ? { release, heading: release.heading } : []));
  const [newest] = sample;
  if (!newest) return { heading: undefined, template: undefined, isWhole: past.length === 0 };
  const learn = (
    pick: (heading: FoundHeading, release: PastRelease) => string,
  ): string | undefined =>
    keepLasting(sample.map(({ heading, release }) => generalize(pick(heading, release), release)));
  const learnLines = (hasAnchor: boolean, hasDateLine: boolean): string | undefined =>
    learn(({ start, end }, { dateLine }) =>
      survey.text.slice(
        hasAnchor ? skipAnchorsAbove(survey.text, start, syntax.anchorLine) : start,
        hasDateLine ? (dateLine?.end ?? end) : end,
      ),
    );
  const whole = learnLines(true, true);
  const lines = whole ?? learnLines(false, true) ?? learnLines(false, false);
  const words = learn(({ text }) => text.replace(/\]\([^()\s]*\)/, ']').replaceAll('\\', ''));
  const isPlain = words !== undefined && !/[`<>*]|:\w+:|\{(?!version\}|date\})/.test(words);
  const heading = isPlain ? words.replace('[v{version}]', LINK_LABEL) : undefined;
  const { dateLine } = newest.release;
  const template = lines && lines + (dateLine ? '' : markTight(survey, newest.heading.end));
  const isUsual =
    heading !== undefined && template === writeUsual(name, newest.heading.style, heading);
  return { heading, template: isUsual ? undefined : template, isWhole: whole !== undefined };
}

/** A page that includes the changelog has a title, and mostly underlines that with the first mark. */
function chooseLowerUnderline({ headings }: DocumentStructure, usual: string): string | undefined {
  const used = headings.map(({ style }) => style);
  if (used.includes(usual) || usual !== SPARE_STYLES[0]) return undefined;
  const free = SPARE_STYLES.slice(2).find((style) => !used.includes(style));
  return free && used.includes('-') ? writeUsual('rst', free, '{title}') : undefined;
}

/** The `section_template`, where sections do not look as fraglog would write them anyway. */
export function learnSectionTemplate(
  survey: DocumentStructure,
  past: readonly PastRelease[],
  { name, syntax }: TextFormat,
  titles: readonly string[],
): string | undefined {
  const [, usual = ''] = syntax.listStyles(survey.headings, past[0]?.heading);
  const label = past
    .flatMap(({ labels }) =>
      labels.filter(({ level, title }) => title && level === labels[0]?.level),
    )
    .find(
      ({ text, title }) => titles.includes(text) || titles.includes(title) || guessMeaning(title),
    );
  if (!label) return name === 'rst' ? chooseLowerUnderline(survey, usual) : undefined;
  const title = titles.includes(label.text) ? label.text : label.title;
  const lines = normalize(survey.text.slice(label.start, label.end)).replace(title, '{title}');
  const template = lines + markTight(survey, label.end);
  return template === writeUsual(name, usual, '{title}') ? undefined : template;
}
