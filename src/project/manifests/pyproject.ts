import type { ManifestKind } from '../../model/manifest.js';
import { followInUv } from './bump/uv-lock.js';
import { findFirstText, locateVersion, lookUp, parseToml } from './toml.js';

const VERSION_KEYS = ['project.version', 'tool.poetry.version'];
const URL_NAMES = [
  'repository',
  'Repository',
  'source',
  'Source',
  'Source code',
  'homepage',
  'Homepage',
];
const REPOSITORY_KEYS = [
  ...URL_NAMES.map((name) => `project.urls.${name}`),
  'tool.poetry.repository',
];

export const pyproject: ManifestKind = {
  file: 'pyproject.toml',
  usesPep440: true,
  parse(file) {
    const data = parseToml(file);
    const version = findFirstText(data, VERSION_KEYS);
    const isPackage = ['project', 'tool.poetry', 'build-system'].some(
      (key) => lookUp(data, key) !== undefined,
    );
    return {
      version,
      versionRange: locateVersion(file.text, VERSION_KEYS),
      hidesVersion: isPackage && version === undefined,
      isIncidental: !isPackage,
      name: findFirstText(data, ['project.name', 'tool.poetry.name']),
      repository: findFirstText(data, REPOSITORY_KEYS),
    };
  },
  followBump: followInUv,
};
