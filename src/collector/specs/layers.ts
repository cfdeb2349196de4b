import { isProblem, type Problem, type Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { getPairs, type YamlNode, type YamlPair } from '../../yaml/node.js';
import { inFile, parseAssigned } from '../documentation.js';
import type { Assignment } from '../python/assignments.js';
import type { SourceLocation } from './spec.js';

/** A mapping in a plugin's own documentation, or in a fragment that it extends. */
export interface Layer {
  node: YamlNode;
  place: (range: Range) => SourceLocation;
  fragment?: string | undefined;
}

/** A key, as the first layer that has it states it. */
export interface LayeredPair extends YamlPair {
  layer: Layer;
}

export function makeYamlLayer(file: SourceFile, node: YamlNode): Layer {
  return { node, place: ({ start, end }) => ({ file, range: { start, end } }) };
}

export function parsePythonLayer(file: SourceFile, assignment: Assignment): Layer | Problem {
  const node = parseAssigned(file, assignment);
  if (isProblem(node)) return node;
  return { node, place: (range) => ({ file, range: inFile(range, assignment.value) }) };
}

/** The keys of all layers. The earlier layer wins. */
export function mergeLayers(layers: readonly Layer[]): Map<string, LayeredPair> {
  const merged = new Map<string, LayeredPair>();
  for (const layer of layers) {
    for (const [name, { key, value }] of getPairs(layer.node)) {
      if (!merged.has(name)) merged.set(name, { key, value, layer });
    }
  }
  return merged;
}

export function locateStated({ key, layer }: LayeredPair): SourceLocation {
  return layer.place(key);
}
