import { FraglogError, orFail } from '../../base/failure.js';
import {
  asWarning,
  FILE_START,
  makeProblem,
  type Problem,
  type Range,
} from '../../base/problem.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import { type FileChange, replaced } from '../../files/change.js';
import type { Markup } from '../../markup/markups.js';
import type { Release } from '../../model/changes.js';
import type { Sections } from '../../model/sections.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import {
  describe,
  getPairs,
  getText,
  getValue,
  isNull,
  shadowedPairs,
  walk,
  type YamlNode,
  type YamlPair,
} from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { historyPath, type Project } from '../project.js';
import { readRelease, type Report } from './history-release.js';
import { historyDuplicateKeyRule, historyShapeRule, historyVersionRule } from './history-rules.js';

/** changelog.yaml: its valid parts as data, and a warning for each part that is left out. */
export interface History {
  /** Empty when the project has no history yet. */
  file: SourceFile;
  root: YamlNode;
  ancestor: string | undefined;
  /** Oldest first. */
  releases: Release[];
  /** Where each release stands, by version. */
  pairs: Map<string, YamlPair>;
  warnings: Problem[];
  /** The file is not there yet. */
  isMissing?: boolean;
}

export interface HistoryFormat {
  sections: Sections;
  versions: VersionScheme;
  /** That of the fragments, where a config tells it. */
  markup?: Markup | undefined;
}

function requireMapping(file: SourceFile, node: YamlNode | undefined, wanted: string): void {
  if (!node || isNull(node) || node.kind === 'map') return;
  const message = `${wanted}, but contains ${describe(node)}; restore it from version control`;
  throw new FraglogError('cannot read the history', [
    makeProblem(historyShapeRule, file, node, message),
  ]);
}

function readVersion(node: YamlNode, versions: VersionScheme, report: Report): string | undefined {
  const text = getText(node);
  const version = text === undefined ? undefined : versions.clean(text);
  if (version === undefined) {
    report(
      node,
      historyVersionRule,
      text === undefined ? `${describe(node)} is not a version` : versions.explain(text),
    );
  }
  return version;
}

/** Fails only for a file that is no history at all. */
export function parseHistory(file: SourceFile, { sections, versions }: HistoryFormat): History {
  const root = orFail(parseYaml(file), 'the history');
  requireMapping(file, root, 'the file must be a mapping with "releases"');
  requireMapping(
    file,
    getValue(root, 'releases'),
    '"releases" must be a mapping of version to release',
  );

  const warnings: Problem[] = [];
  const report: Report = (at, rule, cause) => {
    const message = `${cause}; it is left out of the rendered documents until you fix it`;
    warnings.push(asWarning(makeProblem(rule, file, at, message)));
  };
  walk(root, (node) => {
    if (node.kind !== 'map' || node.alias || node.pairs.length < 2) return;
    for (const { key } of shadowedPairs(node)) {
      report(
        key,
        historyDuplicateKeyRule,
        `"${key.text}" appears again further down, and only the last one counts`,
      );
    }
  });

  const pairs = new Map<string, YamlPair>();
  for (const pair of getPairs(getValue(root, 'releases')).values()) {
    const version = readVersion(pair.key, versions, report);
    const hidden = version === undefined ? undefined : pairs.get(version);
    if (hidden) {
      report(
        hidden.key,
        historyDuplicateKeyRule,
        `${version} appears again further down, and only the last one counts`,
      );
    }
    if (version !== undefined) pairs.set(version, pair);
  }
  const releases = Array.from(pairs, ([version, { value }]) =>
    readRelease(version, value, sections, report),
  );
  const ancestorNode = getValue(root, 'ancestor');
  const ancestor =
    ancestorNode && !isNull(ancestorNode) ? readVersion(ancestorNode, versions, report) : undefined;
  releases.sort((a, b) => versions.compare(a.version, b.version));
  warnings.sort((a, b) => a.range.start - b.range.start);
  return { file, root, ancestor, releases, pairs, warnings };
}

/** The history's text; empty when the file is not there yet. */
export function readHistoryFile(project: Project): SourceFile {
  const file = historyPath(project);
  return orFail(project.tree.read(file), 'the history') ?? makeSource(file);
}

export function readHistory(project: Project): History {
  const file = readHistoryFile(project);
  return { ...parseHistory(file, project.config), isMissing: !project.tree.inspect(file.path) };
}

export function placeOfRelease(history: History, version: string): Range {
  return history.pairs.get(version)?.key ?? FILE_START;
}

/** Gives the history's file a whole new text. */
export function replaceHistory({ file, isMissing }: History, text: string): FileChange {
  return replaced(file.path, isMissing ? undefined : file, text);
}

/** The newest release below a version, else the ancestor. */
export function versionBefore(
  history: History,
  { versions }: HistoryFormat,
  version: string,
): string | undefined {
  const below = history.releases.findLast(
    (release) => versions.compare(release.version, version) < 0,
  );
  return below?.version ?? history.ancestor;
}

/** The newest release, else the ancestor. */
export function latestVersion(history: History): string | undefined {
  return history.releases.at(-1)?.version ?? history.ancestor;
}

/** Every version that the file names, as written, valid or not. */
export function listWrittenVersions({ root }: History): string[] {
  return [
    ...getPairs(getValue(root, 'releases')).keys(),
    getText(getValue(root, 'ancestor')) ?? [],
  ].flat();
}

/** The ancestor, else the first release, which often lists nothing as new because all is. */
export function historyStart(history: History): string | undefined {
  return history.ancestor ?? history.releases[0]?.version;
}

export function findRelease(
  history: History,
  versions: VersionScheme,
  version: string,
): Release | undefined {
  return history.releases.find((release) => versions.compare(release.version, version) === 0);
}
