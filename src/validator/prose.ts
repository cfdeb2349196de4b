import type { Range } from '../base/problem.js';
import { lineStart, type SourceFile } from '../base/source.js';
import type { Sections } from '../model/sections.js';
import { parseAddSection } from '../project/fragments/fragments.js';
import {
  getItems,
  getPairs,
  getValue,
  isString,
  type YamlNode,
  type YamlScalar,
} from '../yaml/node.js';
import { rangeInSource } from '../yaml/read/locate.js';

/** Past these, more faults in one text tell nothing new. */
export const MAX_FAULTS = 20;

/** One piece of a fragment's prose. */
export interface Text {
  file: SourceFile;
  node: YamlScalar;
  section: string;
  /** `unknown` is an entry of a section that the project does not have. */
  role: 'entry' | 'summary' | 'description' | 'trivial' | 'unknown';
}

function findRole(sections: Sections, section: string): Text['role'] {
  if (sections.titles.has(section)) return 'entry';
  if (section === sections.summary) return 'summary';
  if (section === sections.trivial) return 'trivial';
  return parseAddSection(section) ? 'description' : 'unknown';
}

/** The prose of a fragment, or of a release's `changes`. */
export function listProse(
  file: SourceFile,
  root: YamlNode | undefined,
  sections: Sections,
): Text[] {
  return [...getPairs(root)].flatMap(([section, { value }]) => {
    const role = findRole(sections, section);
    const items = role === 'summary' ? [value] : getItems(value);
    const nodes =
      role === 'description' ? items.map((item) => getValue(item, 'description')) : items;
    return nodes.filter(isString).map((node) => ({ file, node, section, role }));
  });
}

export function findLastCharacter({ node }: Text): Range {
  const end = node.text.trimEnd().length;
  return { start: Math.max(0, end - 1), end };
}

/** The column of the dash or key that a text belongs to. */
export function findOwnerColumn({ file: { text: source }, node }: Text): number {
  let mark = node.start;
  while (mark > 0 && /\s/.test(source.charAt(mark - 1))) mark -= 1;
  return source.slice(lineStart(source, mark), mark).search(/[^ ]|$/);
}

/** Where a range of the text stands in its file. */
export function locateInFile({ file, node }: Text, start: number, end: number): Range {
  return rangeInSource(file.text, node, { start, end });
}
