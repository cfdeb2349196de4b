import { escapeRegExp } from '../../base/text.js';
import { readLeniently, type Tree } from '../../files/tree.js';
import type { Manifest } from '../../model/manifest.js';
import { fitsTemplate } from './bump/version-files.js';
import { findFirstText, parseToml } from './toml.js';

// The Python file that states a version which pyproject.toml calls dynamic. It is read, never run.

export interface VersionFile {
  /** From the project's root. */
  file: string;
  template: string;
}

/** As `version_files` would have a line such as `__version__ = "1.2.0"`. */
export function findAssignedVersion(
  tree: Tree,
  file: string,
  name: string,
): VersionFile | undefined {
  if (file.includes('\0')) return undefined;
  const source = readLeniently(tree, file);
  const [, head, quote] =
    new RegExp(`^(${escapeRegExp(name)}\\b[^=\\n]*= *(["']))\\d`, 'm').exec(source.text) ?? [];
  const template = `${head}{version}${quote}`;
  return head !== undefined && fitsTemplate(source, template) ? { file, template } : undefined;
}

/** By the settings of hatch, PDM or setuptools, else where flit would look. */
export function findDynamicVersion(
  tree: Tree,
  manifest: Manifest | undefined,
): VersionFile | undefined {
  if (manifest?.kind.file !== 'pyproject.toml' || manifest.version !== undefined) return undefined;
  const data = parseToml(manifest.file);
  const named = findFirstText(data, ['tool.hatch.version.path', 'tool.pdm.version.path']);
  const usual = `${manifest.name?.replaceAll('-', '_')}.__version__`;
  const modules = (findFirstText(data, ['tool.setuptools.dynamic.version.attr']) ?? usual).split(
    '.',
  );
  const name = modules.pop() ?? '';
  const files = ['', 'src/'].flatMap((home) =>
    ['.py', '/__init__.py'].map((end) => home + modules.join('/') + end),
  );
  return (named === undefined ? files : [named])
    .map((file) => findAssignedVersion(tree, file, name))
    .find(Boolean);
}
