import type { ManifestKind } from '../../model/manifest.js';
import { findFirstText, locateVersion, lookUp, parseToml } from './toml.js';

const VERSION_KEYS = ['package.version', 'workspace.package.version'];

export const cargo: ManifestKind = {
  file: 'Cargo.toml',
  parse(file) {
    const data = parseToml(file);
    const version = findFirstText(data, VERSION_KEYS);
    return {
      version,
      versionRange: locateVersion(file.text, VERSION_KEYS),
      hidesVersion: version === undefined && lookUp(data, 'package.version') !== undefined,
      name: findFirstText(data, ['package.name']),
      repository: findFirstText(data, ['package.repository', 'workspace.package.repository']),
    };
  },
};
