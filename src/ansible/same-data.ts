import path from 'node:path';
import { isProblem } from '../base/problem.js';
import { readYamlFile } from '../collector/yaml-file.js';
import type { Tree } from '../files/tree.js';
import { toValue } from '../yaml/data.js';
import { getPairs, type YamlNode } from '../yaml/node.js';

/** What lies in a role's `files` or `templates` reaches a host byte for byte. */
const LOADED_AS_DATA =
  /^(?:roles\/[^/]+\/(?:tasks|handlers|vars|defaults|meta)\/.+|playbooks\/[^/]+)\.ya?ml$/;

/** Types count: `"0644"` is not `0644`, and `"no"` is not `no`. */
function isSameNode(a: YamlNode, b: YamlNode | undefined): boolean {
  if (b === undefined || a.tag !== b.tag) return false;
  if (a.kind === 'scalar') {
    if (b.kind !== 'scalar' || a.type !== b.type) return false;
    // `1.0` is a float, and `1` is not.
    return toValue(a) === toValue(b) && a.text.includes('.') === b.text.includes('.');
  }
  if (a.kind === 'list') {
    return (
      b.kind === 'list' &&
      a.items.length === b.items.length &&
      a.items.every((item, index) => isSameNode(item, b.items[index]))
    );
  }
  const pairs = getPairs(a);
  const others = getPairs(b);
  return (
    b.kind === 'map' &&
    pairs.size === others.size &&
    [...pairs].every(([name, { key, value }]) => {
      const other = others.get(name);
      return isSameNode(key, other?.key) && isSameNode(value, other?.value);
    })
  );
}

/** Whether Ansible loads the same from a role's or a playbook's file in two trees. */
export function holdsSameData(before: Tree, after: Tree, file: string): boolean {
  if (!LOADED_AS_DATA.test(file)) return false;
  const [old, now] = [before, after].map((tree) => {
    const yaml = readYamlFile(tree, path.join(tree.root, file));
    return isProblem(yaml) ? undefined : yaml?.root;
  });
  return old !== undefined && isSameNode(old, now);
}
