import { isProblem } from '../../src/base/problem.js';
import { makeSource } from '../../src/base/source.js';
import { makeYamlLayer } from '../../src/collector/specs/layers.js';
import { parseOptions } from '../../src/collector/specs/parse-options.js';
import { parseYaml } from '../../src/yaml/read/parse-yaml.js';

/** `pairs` is the inside of a flow mapping, so that a row of a table fits a line. */
export function parseFlow(pairs: string) {
  const file = makeSource('vlan.yml', `{${pairs}}`);
  const node = parseYaml(file);
  if (isProblem(node)) throw new Error(node.message);
  return makeYamlLayer(file, node);
}

export function readOptions(pairs: string) {
  return parseOptions([parseFlow(pairs)], 'acme.net');
}
