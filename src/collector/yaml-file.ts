import { isProblem, type Problem } from '../base/problem.js';
import type { Folder } from '../files/folder.js';
import type { SourceFile } from '../base/source.js';
import type { YamlNode } from '../yaml/node.js';
import { parseYaml } from '../yaml/read/parse-yaml.js';

/** Undefined when there is no such file. */
export function readYamlFile(
  project: Folder,
  location: string,
): { file: SourceFile; root: YamlNode } | Problem | undefined {
  const file = project.read(location);
  if (!file || isProblem(file)) return file;
  const root = parseYaml(file);
  return isProblem(root) ? root : { file, root };
}
