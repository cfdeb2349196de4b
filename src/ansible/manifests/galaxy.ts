import { getItems, getText, getValue } from '../../yaml/node.js';
import type { ProjectKind } from '../../project/config/config.js';
import { PLAIN_MANIFESTS } from '../../project/manifests/kinds.js';
import type { ManifestKind } from '../../project/manifests/manifest.js';
import { extractFields, parseJsonMapping, parseMapping } from '../../project/manifests/mapping.js';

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

function matchConstant(text: string, name: string): RegExpExecArray | null {
  return new RegExp(`^__${name}__(?: *: *\\w+)? *= *(["'])(.*?)\\1`, 'md').exec(text);
}

const coreRelease: ManifestKind = {
  file: 'lib/ansible/release.py',
  usesPep440: true,
  parse({ text }) {
    const version = matchConstant(text, 'version');
    const span = version?.indices?.[2];
    return {
      version: version?.[2],
      versionRange: span && { start: span[0], end: span[1] },
      codename: matchConstant(text, 'codename')?.[2],
    };
  },
};

export const MANIFEST_KINDS: Record<ProjectKind, readonly ManifestKind[]> = {
  collection: [galaxy, installed],
  core: [coreRelease],
  other: PLAIN_MANIFESTS,
};

export const COLLECTION_MANIFESTS = MANIFEST_KINDS.collection.map(({ file }) => file);
