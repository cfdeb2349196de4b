import { isProblem, type Problem, type Range } from '../base/problem.js';
import { makeSource, type SourceFile } from '../base/source.js';
import {
  describe,
  getItems,
  getPairs,
  getText,
  getValue,
  isNull,
  type YamlNode,
} from '../yaml/node.js';
import { parseYaml } from '../yaml/read/parse-yaml.js';
import type { Assignment } from './python/assignments.js';
import { type PythonString, sourceOffset } from './python/literal.js';
import { type Field, fieldSkimmer } from './skim.js';
import { unreadable } from './unreadable.js';

export interface Deprecation {
  removedIn?: string;
  removedAtDate?: string;
  why?: string;
  alternative?: string;
}

/** What a changelog needs of a plugin's documentation, as written. */
export interface PluginFacts {
  description: string | undefined;
  versionAdded: string | undefined;
  deprecated: Deprecation | undefined;
}

export interface Documentation extends PluginFacts {
  /** The documentation fragments that it extends. */
  fragments: string[];
  file: SourceFile;
  /** Of the value of `version_added`, else of the documentation. */
  range: Range;
}

const skimFields = fieldSkimmer([
  'short_description',
  'version_added',
  'deprecated',
  'extends_documentation_fragment',
]);

export function joinProse(node: YamlNode | undefined): string | undefined {
  return node?.kind === 'list'
    ? node.items.flatMap((item) => getText(item) ?? []).join(' ')
    : getText(node);
}

/** A plugin's or an option's, which differ in their keys. */
export function parseDeprecation(node: YamlNode | undefined): Deprecation | undefined {
  if (node?.kind !== 'map') return undefined;
  const field = (key: string): string | undefined => joinProse(getValue(node, key));
  const removedIn = field('removed_in') ?? field('version');
  const removedAtDate = field('removed_at_date') ?? field('date');
  const why = field('why');
  const alternative = field('alternative') ?? field('alternatives');
  return {
    ...(removedIn && { removedIn }),
    ...(removedAtDate && { removedAtDate }),
    ...(why && { why }),
    ...(alternative && { alternative }),
  };
}

/** The value of `extends_documentation_fragment` is a list, or one text with commas. */
export function listExtended(node: YamlNode | undefined): string[] {
  const names = getText(node)?.split(',') ?? getItems(node).map((item) => getText(item) ?? '');
  return names.map((name) => name.trim());
}

function buildDocumentation(
  file: SourceFile,
  fields: Map<string, Field>,
  whole: Range,
  value?: PythonString,
): Documentation {
  const version = fields.get('version_added');
  const versionAdded = getText(version?.node);
  return {
    description: getText(fields.get('short_description')?.node),
    versionAdded,
    deprecated: parseDeprecation(fields.get('deprecated')?.node),
    fragments: listExtended(fields.get('extends_documentation_fragment')?.node),
    file,
    range:
      version && versionAdded !== undefined
        ? inFile(version.node, value, version.offset)
        : inFile(whole),
  };
}

/** Turns a range in YAML into one in its file, where it may stand inside a Python string. */
export function inFile({ start, end }: Range, value?: PythonString, offset = 0): Range {
  if (!value) return { start, end };
  const first = sourceOffset(value, start + offset);
  return { start: first, end: end > start ? sourceOffset(value, end + offset - 1) + 1 : first };
}

function fromNode(
  file: SourceFile,
  node: YamlNode,
  whole: Range,
  value?: PythonString,
): Documentation | Problem | undefined {
  if (isNull(node)) return undefined;
  if (node.kind !== 'map') {
    return unreadable({
      file,
      range: whole,
      message: `the documentation must be a mapping, not ${describe(node)}`,
    });
  }
  const fields = new Map(
    Array.from(getPairs(node), ([key, pair]) => [key, { node: pair.value, offset: 0 }]),
  );
  return buildDocumentation(file, fields, whole, value);
}

/** Reads documentation that is part of a YAML file. Undefined when there is none. */
export function yamlDocumentation(
  file: SourceFile,
  node: YamlNode | undefined,
): Documentation | Problem | undefined {
  return node && fromNode(file, node, node);
}

/** The whole of the YAML that a Python file assigns to a name. */
export function parseAssigned(file: SourceFile, assignment: Assignment): YamlNode | Problem {
  const { name, value } = assignment;
  if (!value) {
    const message = `${name} is not a complete string literal, and code is never run; write it as one string`;
    return unreadable({ file, range: assignment, message });
  }
  const root = parseYaml(makeSource(file.path, value.text));
  if (!isProblem(root)) return root;
  return unreadable({
    file,
    range: inFile(root.range, value),
    message: `in ${name}: ${root.message}`,
  });
}

/** Reads the YAML that a Python file assigns to a name. Undefined when it is empty. */
export function pythonDocumentation(
  file: SourceFile,
  assignment: Assignment,
): Documentation | Problem | undefined {
  const { value } = assignment;
  const fields = value && skimFields(value.text);
  if (fields) return buildDocumentation(file, fields, assignment, value);
  const root = parseAssigned(file, assignment);
  return isProblem(root) ? root : fromNode(file, root, assignment, value);
}
