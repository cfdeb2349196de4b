import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import { flag, makeChoice, name, type SettingValues } from './setting-types.js';

function holding(pattern: RegExp, message: string): () => z.ZodMiniString<string> {
  return once(() => name().check(z.regex(pattern, message)));
}

const linkFormat = holding(/\{(?:number|url)\}/, 'must contain {number} or {url}');

export const STYLE_SETTINGS = {
  release_template: holding(/\{version\}/, 'must contain {version}'),
  section_template: holding(/\{title\}/, 'must contain {title}'),
  date_format: holding(/^.*%Y.*$/, 'must be one line with %Y, such as "%B %-d, %Y"'),
  bullet: holding(/^ {0,3}[-*+] {0,4}$/, 'must be -, * or +, perhaps with the spaces around it'),
  spaced_entries: flag,
  entry_order: once(() => makeChoice(['sorted', 'written'])),
  issue_format: linkFormat,
  pr_format: linkFormat,
};

/** What makes a new release look like those that were there before. */
export interface StyleSettings {
  releaseTemplate: string | undefined;
  sectionTemplate: string | undefined;
  dateFormat: string | undefined;
  /** Without the last of the spaces behind it. */
  bullet: string | undefined;
  spacesEntries: boolean;
  keepsEntryOrder: boolean;
  linkFormats: { issue: string | undefined; pr: string | undefined };
}

export function resolveStyleSettings(own: SettingValues<typeof STYLE_SETTINGS>): StyleSettings {
  const issue = own.issue_format ?? undefined;
  return {
    releaseTemplate: own.release_template ?? undefined,
    sectionTemplate: own.section_template ?? undefined,
    dateFormat: own.date_format ?? undefined,
    bullet: own.bullet?.replace(/ $/, ''),
    spacesEntries: own.spaced_entries ?? false,
    keepsEntryOrder: own.entry_order === 'written',
    linkFormats: { issue, pr: own.pr_format ?? issue },
  };
}
