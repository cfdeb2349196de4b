import { isProblem, type Problem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import type { Tree } from '../files/tree.js';
import type { YamlNode } from '../yaml/node.js';
import { parseYaml } from '../yaml/read/parse-yaml.js';

/** Undefined when there is no such file. */
export function readYamlFile(
  project: Tree,
  location: string,
): { file: SourceFile; root: YamlNode } | Problem | undefined {
  const file = project.read(location);
  if (!file || isProblem(file)) return file;
  const root = parseYaml(file);
  return isProblem(root) ? root : { file, root };
}
