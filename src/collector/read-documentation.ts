import { isProblem, type Problem, salvageFile } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import type { Tree } from '../files/tree.js';
import { getValue } from '../yaml/node.js';
import { type Documentation, pythonDocumentation, yamlDocumentation } from './documentation.js';
import { buildAssignmentPatterns, findAssignments } from './python/assignments.js';
import { decodePython, readPython } from './python/read-python.js';
import { readYamlFile } from './yaml-file.js';

export const DOCUMENTATION = buildAssignmentPatterns('DOCUMENTATION', 'module');
const OPENING = Buffer.from('DOCUMENTATION');
const DESCRIPTION_KEY = Buffer.from('\nshort_description:');
const MERGE_KEY = Buffer.from('<<:');
const VERSION_KEY = Buffer.from('version_added');
const VERSION_LINE = /^\nversion_added: *(["']?)([\d.]+)\1 *\r?\n/;
const MAX_VERSION_LINE = 80;
const SPACE = 0x20;
const NEXT_BLOCK = Buffer.from('\nEXAMPLES');

/**
 * The whole of a file whose head is known. Few plugins' text is ever needed, so it is read on first
 * use.
 */
function readLazily(project: Tree, { path, encoding, byteOrderMark }: SourceFile): SourceFile {
  let text: string | undefined;
  return {
    path,
    encoding,
    byteOrderMark,
    get text(): string {
      if (text !== undefined) return text;
      return (text = salvageFile(readPython(project, path))?.text ?? '');
    },
  };
}

/** Whether a plugin is wanted, given its own version_added. Undefined stands for none. */
export type VersionTest = (versionAdded: string | undefined) => boolean;

/**
 * A glance at unindented documentation. Whatever is not plain to see is left to the real reading.
 * It works on bytes, since decoding hundreds of files is much of a release's time.
 */
function isPlainlyUnwanted(head: Buffer, isWanted: VersionTest): boolean {
  const start = head.indexOf(OPENING);
  if (start < 0 || !head.includes(DESCRIPTION_KEY, start) || head.includes(MERGE_KEY, start)) {
    return false;
  }
  let version: string | undefined;
  for (let at = head.indexOf(VERSION_KEY, start); at >= 0; at = head.indexOf(VERSION_KEY, at + 1)) {
    // An indented one belongs to an option.
    if (head[at - 1] === SPACE) continue;
    const stated = VERSION_LINE.exec(head.toString('latin1', at - 1, at + MAX_VERSION_LINE))?.[2];
    if (stated === undefined || version !== undefined) return false;
    version = stated;
  }
  return !isWanted(version);
}

/** For a listed, regular file. Where it can, it decodes only the part before the examples. */
export function readPythonDocumentation(
  project: Tree,
  location: string,
  isWanted?: VersionTest,
): Documentation | Problem | undefined {
  const bytes = project.peekListed(location);
  if (!Buffer.isBuffer(bytes)) return bytes;
  const headEnd = bytes.indexOf(NEXT_BLOCK, bytes.lastIndexOf(OPENING) + 1);
  if (headEnd >= 0 && isWanted && isPlainlyUnwanted(bytes.subarray(0, headEnd), isWanted)) {
    return undefined;
  }
  const head = headEnd < 0 ? undefined : decodePython(location, bytes.subarray(0, headEnd + 1));
  if (head && !isProblem(head)) {
    const assignment = findAssignments(head.text, DOCUMENTATION).at(-1);
    if (assignment?.value) return pythonDocumentation(readLazily(project, head), assignment);
  }
  const file = decodePython(location, bytes);
  if (isProblem(file)) return file;
  const assignment = findAssignments(file.text, DOCUMENTATION).at(-1);
  return assignment && pythonDocumentation(file, assignment);
}

/** Reads the documentation under a path of keys in a YAML file. */
export function readYamlDocumentation(
  project: Tree,
  location: string,
  ...keys: string[]
): Documentation | Problem | undefined {
  const yaml = readYamlFile(project, location);
  return !yaml || isProblem(yaml)
    ? yaml
    : yamlDocumentation(yaml.file, getValue(yaml.root, ...keys));
}
