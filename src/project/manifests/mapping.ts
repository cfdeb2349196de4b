import { orFail } from '../../base/failure.js';
import type { Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { ManifestFields } from '../../model/manifest.js';
import {
  describe,
  getText,
  getValue,
  isNull,
  type YamlNode,
  type YamlScalar,
} from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { parseJson } from './json.js';
import { manifestFailure } from './read-manifest.js';

// What manifests in YAML and in JSON share.

export function parseMapping(file: SourceFile): YamlNode {
  const root = orFail(parseYaml(file), 'the manifest');
  if (root.kind === 'map') return root;
  const message = `the file must be a mapping with a name and a version, but contains ${describe(root)}`;
  throw manifestFailure(file, root, message);
}

export function parseJsonMapping(file: SourceFile): YamlNode {
  parseJson(file);
  return parseMapping(file);
}

function requireScalar(
  file: SourceFile,
  map: YamlNode | undefined,
  key: string,
): YamlScalar | undefined {
  const node = getValue(map, key);
  if (!node || isNull(node)) return undefined;
  if (node.kind === 'scalar') return node;
  throw manifestFailure(file, node, `"${key}" must be text, not ${describe(node)}`);
}

function locateValue(file: SourceFile, scalar: YamlScalar): Range | undefined {
  const value = scalar.text.trim();
  const start = scalar.alias ? -1 : file.text.indexOf(value, scalar.start);
  return start >= 0 && start < scalar.end ? { start, end: start + value.length } : undefined;
}

export function extractFields(file: SourceFile, map: YamlNode | undefined): ManifestFields {
  const version = requireScalar(file, map, 'version');
  const repository = getValue(map, 'repository');
  return {
    version: version?.text,
    versionRange: version && locateValue(file, version),
    namespace: requireScalar(file, map, 'namespace')?.text,
    name: requireScalar(file, map, 'name')?.text,
    repository: getText(repository) ?? getText(getValue(repository, 'url')),
  };
}
