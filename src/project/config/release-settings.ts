import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import { globs, name, type SettingValues, text } from './setting-types.js';

export const VERSION_TEMPLATE =
  /^(?!\{version\})(?=[^]*\{version\})(?![^]*\{version\}[^]*\{version\})/;

const versionFiles = once(() => {
  const template = text().check(
    z.regex(VERSION_TEMPLATE, 'must hold {version} once, behind some other text'),
  );
  const item = z.union(
    [name(), z.strictObject({ file: name(), template: z.optional(template) })],
    'must be a path, or a mapping with file and template',
  );
  return z.array(item, 'must be a list of paths, or of mappings with file and template');
});

export const RELEASE_SETTINGS = {
  tag_template: once(() => name().check(z.regex(/\{version\}/, 'must hold {version}'))),
  commit_message: once(() => text().check(z.regex(/^\s*[^\s\0][^\0]*$/, 'must hold some words'))),
  version_files: versionFiles,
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
    packages: own.packages ?? [],
    sharedVersions: own.shared_versions ?? [],
  };
}
