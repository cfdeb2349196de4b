import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import { globs, name, type SettingValues, text } from './setting-types.js';

export const VERSION_TEMPLATE =
  /^(?!\{version\})(?=[^]*\{version\})(?![^]*\{version\}[^]*\{version\})/;

const versionFiles = once(() => {
  const template = text().check(
    z.regex(VERSION_TEMPLATE, 'must contain {version} once, after some other text'),
  );
  const item = z.union(
    [name(), z.strictObject({ file: name(), template: z.optional(template) })],
    'must be a path, or a mapping with file and template',
  );
  return z.array(item, 'must be a list of paths, or of mappings with file and template');
});

export const RELEASE_SETTINGS = {
  tag_template: once(() => name().check(z.regex(/\{version\}/, 'must contain {version}'))),
  commit_message: once(() => text().check(z.regex(/^\s*[^\s\0][^\0]*$/, 'must contain some text'))),
  version_files: versionFiles,
  calendar_version: once(() =>
    name().check(
      z.regex(
        /^(?:YY){1,2}\.(?:(?:MM|0M)(?:\.(?:DD|0D|MICRO))?|MINOR(?:\.MICRO)?)$/,
        'must be a form such as YY.MM.MICRO, YYYY.0M.0D or YY.MINOR.MICRO',
      ),
    ),
  ),
  packages: globs,
  shared_versions: once(() => {
    const message = 'must be a list of lists of package names, as in [[pump, valve]]';
    return z.array(z.array(name(), message), message);
  }),
};

/** What a release does beside the changelog. */
export interface ReleaseSettings {
  tagTemplate: string | undefined;
  commitMessage: string | undefined;
  versionFiles: { file: string; template?: string | undefined }[];
  /** In calver.org's terms. */
  calendarForm: string | undefined;
  /** Folders and globs, from the root. */
  packages: string[];
  /** Groups of those, by name or folder, that are released together under one version. */
  sharedVersions: string[][];
}

export function resolveReleaseSettings(
  own: SettingValues<typeof RELEASE_SETTINGS>,
): ReleaseSettings {
  return {
    tagTemplate: own.tag_template ?? undefined,
    commitMessage: own.commit_message ?? undefined,
    versionFiles: (own.version_files ?? []).map((item) =>
      typeof item === 'string' ? { file: item } : item,
    ),
    calendarForm: own.calendar_version ?? undefined,
    packages: own.packages ?? [],
    sharedVersions: own.shared_versions ?? [],
  };
}
