import type { ManifestKind } from '../../model/manifest.js';
import { extractFields, parseJsonMapping, parseMapping } from '../../project/manifests/mapping.js';
import { getItems, getText, getValue } from '../../yaml/node.js';

const galaxy: ManifestKind = {
  file: 'galaxy.yml',
  parse(file) {
    const root = parseMapping(file);
    const type = getText(getValue(root, 'type'));
    return {
      ...extractFields(file, root),
      flatmap: type === undefined ? undefined : type === 'flatmap',
      buildIgnore: getItems(getValue(root, 'build_ignore')).filter(
        (item) => item.kind === 'scalar',
      ),
      // An installed copy may keep a galaxy.yml whose version was left to the build.
      isIncidental: getText(getValue(root, 'version')) === undefined,
    };
  },
};

const installed: ManifestKind = {
  file: 'MANIFEST.json',
  parse: (file) => extractFields(file, getValue(parseJsonMapping(file), 'collection_info')),
};

export const COLLECTION_MANIFESTS: readonly ManifestKind[] = [galaxy, installed];
