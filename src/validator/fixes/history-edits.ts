import type { Edit } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { asMapping, fingerprint, toData, type YamlMapping } from '../../yaml/data.js';
import { getPairs, getValue, type YamlNode, type YamlScalar } from '../../yaml/node.js';
import type { YamlOut } from '../../yaml/write/emit.js';
import { patchYaml } from '../../yaml/write/patch.js';

// Fixes for changelog.yaml. Each is undefined where it could cost a comment, or reach other places
// through an alias.

const STYLE = { nice: false, indentLists: false, step: 2 };

export function quoteScalar(node: YamlScalar, text = node.text): Edit[] | undefined {
  if (node.alias) return undefined;
  return [{ start: node.start, end: node.end, text: `'${text.replaceAll("'", "''")}'` }];
}

function patchMap(
  file: SourceFile,
  map: YamlNode | undefined,
  change: (data: YamlMapping) => void,
): Edit[] | undefined {
  if (map?.kind !== 'map' || map.alias) return undefined;
  const before = asMapping(toData(map));
  const wanted = new Map(before);
  change(wanted);
  const edits = patchYaml(
    file.text,
    map,
    { before, wanted },
    { style: STYLE, identity: fingerprint },
  );
  const dropsComment = ({ start, end, text }: Edit): boolean =>
    file.text.slice(start, end).split('#').length > text.split('#').length;
  return edits.length === 0 || edits.some(dropsComment) ? undefined : edits;
}

export function setKey(
  file: SourceFile,
  map: YamlNode | undefined,
  key: string,
  value: YamlOut,
): Edit[] | undefined {
  return patchMap(file, map, (data) => data.set(key, value));
}

/** Takes a key out of one of a release's mappings. */
export function removeKey(
  file: SourceFile,
  release: YamlNode,
  part: string,
  key: string,
): Edit[] | undefined {
  const map = getValue(release, part);
  if (getPairs(map).size === 1) return setKey(file, release, part, new Map());
  return patchMap(file, map, (data) => data.delete(key));
}
