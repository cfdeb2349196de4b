import path from 'node:path';
import type { Range } from '../../base/problem.js';
import { getItems, getValue } from '../../yaml/node.js';
import { configFailure, type ConfigFile, placeOfSetting } from './config-file.js';

/** A table of contents: `depth` is null for all levels. */
export type Contents = { depth: number | null } | null;

export interface Layout {
  titleVersionDepth: number;
  contents: Contents;
  releaseContents: Contents;
}

/** One rendered changelog that the config asks for. */
export interface OutputSetting extends Layout {
  /**
   * From the project's root; `%s` stands for the first `filenameVersionDepth` parts of the version.
   */
  file: string;
  /** The name of a format, which the config's schema has checked. */
  format: string;
  filenameVersionDepth: number;
  /** Where the config names the file. */
  place: Range;
}

export const DEFAULT_LAYOUT: Layout = {
  titleVersionDepth: 0,
  contents: { depth: null },
  releaseContents: null,
};

const OLDER_KEYS = [
  'changelog_filename_template',
  'changelog_filename_version_depth',
  'output_formats',
] as const;

function olderOutputs(source: ConfigFile): OutputSetting[] {
  const { changelog_filename_template, changelog_filename_version_depth, output_formats } =
    source.settings;
  const template = changelog_filename_template ?? 'CHANGELOG-v%s.rst';
  const stem = template.slice(0, template.length - path.posix.extname(template).length);
  const depth = changelog_filename_version_depth ?? 2;
  return [...new Set(output_formats ?? (['rst'] as const))].map((format) => ({
    ...DEFAULT_LAYOUT,
    file: `${path.isAbsolute(stem) ? '' : 'changelogs/'}${stem}.${format}`,
    format,
    filenameVersionDepth: depth,
    titleVersionDepth: depth,
    place: placeOfSetting(source, 'changelog_filename_template'),
  }));
}

export function resolveOutputs(source: ConfigFile): OutputSetting[] {
  const { settings, root } = source;
  if (!settings.output) return olderOutputs(source);
  const older = OLDER_KEYS.find((key) => settings[key] != null);
  if (older) {
    const message = `"${older}" is the older form of "output" and cannot be used with it; remove one of them`;
    throw configFailure(source, placeOfSetting(source, older), message);
  }
  return settings.output.map((output, index) => ({
    file: output.file,
    format: output.format,
    filenameVersionDepth: output.filename_version_depth ?? 0,
    titleVersionDepth: output.title_version_depth ?? 0,
    contents: (output.global_toc ?? true) ? { depth: output.global_toc_depth ?? null } : null,
    releaseContents: output.per_release_toc
      ? { depth: output.per_release_toc_depth ?? null }
      : null,
    place: getValue(getItems(getValue(root, 'output'))[index], 'file') ?? root,
  }));
}

export function versionParts(version: string, depth: number): string {
  return version.split('.').slice(0, depth).join('.');
}
