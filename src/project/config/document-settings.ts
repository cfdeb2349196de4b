import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import { type ConfigChoices, makeChoice, name, type SettingValues } from './setting-types.js';

function makeGuideName({ formats }: ConfigChoices): z.ZodMiniType<string> {
  const extensions = formats.flatMap((format) => format.extensions);
  const endings = [...extensions, ...extensions.map((extension) => extension.toUpperCase())];
  const pattern = new RegExp(`\\.(?:${endings.map((ending) => ending.slice(1)).join('|')})$`);
  return name().check(z.regex(pattern, `must name a ${extensions.join(' or ')} file`));
}

export const DATED_HEADING = '[{version}] - {date}';

export const DOCUMENT_SETTINGS = {
  porting_guide: makeGuideName,
  markdown_style: once(() => makeChoice(['compatible', 'clean'])),
  layout: once(() => makeChoice(['release-notes', 'keep-a-changelog'])),
  release_heading: once(() =>
    name().check(z.regex(/^(?=.*\{version\}).*$/, 'must be one line that contains {version}')),
  ),
  insert_after: name,
  issue_url: once(() =>
    name().check(
      z.regex(/^https?:\/\/\S*\{number\}\S*$/, 'must be a web address that contains {number}'),
    ),
  ),
};

/** Which documents are written, and how they look. */
export interface DocumentSettings {
  portingGuide: string | undefined;
  cleanMarkdown: boolean;
  /** The Keep a Changelog layout. Its files are also written as formatters want them. */
  keepsAChangelog: boolean;
  releaseHeading: string;
  /** Words of the line below which new releases go. */
  insertAfter: string | undefined;
  issueUrl: string | undefined;
}

export function resolveDocumentSettings(
  own: SettingValues<typeof DOCUMENT_SETTINGS>,
): DocumentSettings {
  const keepsAChangelog = own.layout === 'keep-a-changelog';
  return {
    keepsAChangelog,
    releaseHeading: own.release_heading ?? (keepsAChangelog ? DATED_HEADING : 'v{version}'),
    insertAfter: own.insert_after ?? undefined,
    issueUrl: own.issue_url ?? undefined,
    portingGuide: own.porting_guide ?? undefined,
    cleanMarkdown: own.markdown_style === 'clean',
  };
}
