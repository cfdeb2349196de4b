import type { ManifestKind } from '../../model/manifest.js';
import { extractFields, parseJsonMapping, parseMapping } from '../../project/manifests/mapping.js';
import { getItems, getText, getValue, type YamlNode, type YamlScalar } from '../../yaml/node.js';
import { isTrue } from '../../yaml/scalar.js';

function listScalars(node: YamlNode | undefined): YamlScalar[] {
  return getItems(node).filter((item) => item.kind === 'scalar');
}

const galaxy: ManifestKind = {
  file: 'galaxy.yml',
  parse(file) {
    const root = parseMapping(file);
    const type = getText(getValue(root, 'type'));
    const omit = getValue(root, 'manifest', 'omit_default_directives');
    return {
      ...extractFields(file, root),
      flatmap: type === undefined ? undefined : type === 'flatmap',
      buildIgnore: listScalars(getValue(root, 'build_ignore')),
      buildManifest: {
        directives: listScalars(getValue(root, 'manifest', 'directives')),
        omitsDefaults: omit?.kind === 'scalar' && isTrue(omit) ? omit : undefined,
      },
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
