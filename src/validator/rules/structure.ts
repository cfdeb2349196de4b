import { groupBy } from '../../base/order.js';
import { errorAt, type Problem } from '../../base/problem.js';
import { lineEnd, toPosition, type SourceFile } from '../../base/source.js';
import {
  describe,
  isMergeKey,
  isNull,
  isString,
  getPairs,
  type YamlMap,
  type YamlNode,
  type YamlPair,
} from '../../yaml/node.js';
import { parseAddSection, type Fragment } from '../../project/fragments/fragments.js';
import type { Sections } from '../../model/sections.js';
import { mergeLists, unwrapSections, unwrapSummary, wrapInList } from '../fixes/reshape.js';
import { repairSyntax } from '../fixes/repair-syntax.js';
import { addItemProblems } from './add-shape.js';
import { entryTypeProblem } from './entry-type.js';
import { splitEntryProblems } from './split-entry.js';
import { sectionMeant, sectionNames, unknownSection } from './section-names.js';

function fragmentShape(file: SourceFile, root: YamlNode, sections: Sections): Problem {
  const isSection = (name: string): boolean =>
    parseAddSection(name) !== undefined || sectionMeant(name, sections) !== undefined;
  const fix =
    root.kind === 'list' ? unwrapSections(file.text, root, isSection) : repairSyntax(file);
  const example =
    [...sections.titles.keys()].find((name) => name === 'bugfixes') ??
    sectionNames(sections).at(-1);
  const wayOut =
    root.kind === 'list' && fix
      ? 'remove the dash before the section name'
      : `start with a line such as "${example}:", and put each entry below it after "- "`;
  const message = `a fragment must be a mapping of sections, but this file holds ${describe(root)}; ${wayOut}`;
  return errorAt(
    file,
    { start: root.start, end: lineEnd(file.text, root.start) },
    'fragment-shape',
    message,
    fix,
  );
}

function duplicateSections(file: SourceFile, root: YamlMap): Problem[] {
  if (root.pairs.length < 2) return [];
  const sections = groupBy(
    root.pairs.filter((pair) => !isMergeKey(pair)),
    ({ key }) => key.text,
  );
  return [...sections].flatMap(([name, [first, ...repeats]]) => {
    if (repeats.length === 0) return [];
    const { line } = toPosition(file, first!.key.start);
    const message = `"${name}" already stands on line ${line}, and YAML keeps only the last; merge the two`;
    const fix = root.flow ? undefined : mergeLists(file.text, first!, repeats);
    return repeats.map(({ key }) => errorAt(file, key, 'duplicate-section', message, fix));
  });
}

function summaryShape(file: SourceFile, pair: YamlPair): Problem[] {
  const { key, value } = pair;
  if (isString(value)) return [];
  if (value.kind !== 'list' && !isNull(value))
    return [entryTypeProblem(file, value, 'the summary')];
  const wayOut = value.kind === 'list' ? 'write it without a dash' : 'write it, or remove the key';
  const message = `"${key.text}" must be one text, not ${describe(value)}; ${wayOut}`;
  return [
    errorAt(
      file,
      isNull(value) ? key : value,
      'section-shape',
      message,
      unwrapSummary(file.text, pair),
    ),
  ];
}

function listShape(file: SourceFile, pair: YamlPair, isPublished: boolean): Problem[] {
  const { key, value } = pair;
  const added = parseAddSection(key.text);
  if (value.kind === 'list') {
    if (added) return value.items.flatMap((item) => addItemProblems(file, item, added.type));
    const split = isPublished ? splitEntryProblems(file, value) : [];
    const misfits = value.items
      .filter((item) => !isString(item))
      .map((item) => entryTypeProblem(file, item, 'an entry'));
    // Quoting one piece of a split sentence would hide the split.
    return [
      ...split,
      ...misfits.map((problem) => (split.length > 0 ? { ...problem, fix: undefined } : problem)),
    ];
  }
  const isOneItem = added
    ? value.kind === 'map'
    : isString(value) || (value.kind === 'map' && value.pairs.length === 1);
  const wayOut = isNull(value)
    ? 'add an entry, or remove the section'
    : 'start each item on a line of its own with "- "';
  const message = `"${key.text}" must be a list, not ${describe(value)}; ${wayOut}`;
  return [
    errorAt(
      file,
      isNull(value) ? key : value,
      'section-shape',
      message,
      isOneItem ? wrapInList(file.text, pair) : undefined,
    ),
  ];
}

/** Everything that keeps a fragment, or a part of it, from being stored. */
export function structureProblems(
  { file, root, problem }: Fragment,
  sections: Sections,
): Problem[] {
  if (!root) {
    const fix = problem!.fix ?? (problem!.rule === 'yaml-syntax' ? repairSyntax(file) : undefined);
    return [{ ...problem!, ...(fix && { fix }) }];
  }
  if (root.kind !== 'map') return [fragmentShape(file, root, sections)];
  const inSections = [...getPairs(root)].flatMap(([name, pair]) => {
    if (name === sections.summary) return summaryShape(file, pair);
    const isKnown = sections.titles.has(name) || name === sections.trivial || parseAddSection(name);
    return isKnown
      ? listShape(file, pair, name !== sections.trivial)
      : [unknownSection(file, pair.key, sections)];
  });
  return [...duplicateSections(file, root), ...inSections];
}
