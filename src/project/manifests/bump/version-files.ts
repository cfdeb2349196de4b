import path from 'node:path';
import { unlessFailed } from '../../../base/attempt.js';
import { type FraglogError, orFail } from '../../../base/failure.js';
import type { Range } from '../../../base/problem.js';
import { type SourceFile, toPosition } from '../../../base/source.js';
import { listed } from '../../../base/text.js';
import { decodeAnyCodePage } from '../../../files/encoding.js';
import { readLeniently } from '../../../files/tree.js';
import { followRequirements, type ManifestBump, type Replacement } from '../../../model/bump.js';
import type { Manifest } from '../../../model/manifest.js';
import { DEVELOPMENT_SUFFIX } from '../../../model/versions.js';
import { getItems, getValue } from '../../../yaml/node.js';
import { configFailure, placeOfSetting } from '../../config/config-file.js';
import { VERSION_TEMPLATE } from '../../config/release-settings.js';
import { confinedPath, type Project } from '../../project.js';
import { PLAIN_MANIFESTS } from '../kinds.js';
import { replaceText } from './replacement.js';

/** What makes a longer version of one: 1.2.0 is not in 1.2.0.1, 1.2.0-rc.1 or 1.2.0+7. */
const CONTINUATION =
  /^(?:[.+]?\d|\+[a-z]|[._-]?(?:a|b|c|rc|alpha|beta|pre|post|dev|snapshot)(?![a-z]))/i;
const VERSION_CHARACTERS = /^\d[\w.!+-]*/;
const MAX_VERSION_LENGTH = 256;
const LINE_BREAK = /[ \t]*(?:\r\n?|\n)/y;

export interface FoundVersion extends Range {
  text: string;
}

type Refuse = (cause: string) => FraglogError;

function listOffsets(text: string, part: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) {
    offsets.push(at);
  }
  return offsets;
}

export function findVersion({ text }: SourceFile, version: string): FoundVersion[] {
  return listOffsets(text, version)
    .map((start) => ({ start, end: start + version.length, text: version }))
    .filter(({ start }) => !/\d\.?$/.test(text.slice(Math.max(0, start - 2), start)))
    .filter(({ end }) => !CONTINUATION.test(text.slice(end, end + 12)));
}

/** Blanks before a line break do not count. */
function splitLines(part: string): string[] {
  return part.split(/\r?\n/).map((line, at, all) => (at < all.length - 1 ? line.trimEnd() : line));
}

/** Where the lines end, if they stand at `start`. One file may end its lines in several ways. */
function skipLines(text: string, start: number, lines: readonly string[]): number | undefined {
  let at = start;
  for (const [index, line] of lines.entries()) {
    if (index > 0) {
      LINE_BREAK.lastIndex = at;
      if (!LINE_BREAK.test(text)) return undefined;
      at = LINE_BREAK.lastIndex;
    }
    if (!text.startsWith(line, at)) return undefined;
    at += line.length;
  }
  return at;
}

export function findByTemplate({ text }: SourceFile, template: string): FoundVersion[] {
  const [before = '', after = ''] = template.split('{version}');
  const linesBefore = splitLines(before);
  const linesAfter = splitLines(after);
  const offsets = linesBefore[0]
    ? listOffsets(text, linesBefore[0])
    : Array.from(text.matchAll(/\r\n?|\n/g), ({ index }) => index);
  // `version = ` is not in `min_version = `.
  const isInWord = (at: number): boolean => /^\w/.test(before) && /[\w-]/.test(text[at - 1] ?? '');
  return offsets.flatMap((at) => {
    const start = skipLines(text, at, linesBefore);
    if (start === undefined) return [];
    const run = VERSION_CHARACTERS.exec(text.slice(start, start + MAX_VERSION_LENGTH))?.[0];
    if (run === undefined || isInWord(at)) return [];
    for (let end = start + run.length; end > start; end--) {
      const isWhole = /[a-z\d]/i.test(text[end - 1] ?? '') && !/\w/.test(text[end] ?? '');
      if (after === '' ? isWhole : skipLines(text, end, linesAfter) !== undefined) {
        return { start, end, text: text.slice(start, end) };
      }
    }
    return [];
  });
}

/** A file such as VERSION holds nothing else. */
export function findLoneVersion({ text }: SourceFile): FoundVersion | undefined {
  const [, space = '', version] = /^(\s*v?)(\d+\.\d[\w.!+-]*)\s*$/.exec(text) ?? [];
  if (version === undefined) return undefined;
  return { start: space.length, end: space.length + version.length, text: version };
}

/** A package.json, Cargo.toml or pyproject.toml beside the project's own, if it states a version. */
export function readSecondManifest(file: SourceFile): Manifest | undefined {
  const kind = PLAIN_MANIFESTS.find((other) => other.file === path.basename(file.path));
  const fields = kind && unlessFailed(() => kind.parse(file));
  return fields?.versionRange && kind ? { ...fields, kind, file } : undefined;
}

/** npm and Cargo take neither `1.2` nor `1.2.0rc1`. */
function toSemanticSpelling(version: string): string {
  return version.replace(/^\d+\.\d+(?![.]?\d)/, '$&.0').replace(/^([\d.]*\d)\.?(?=[a-z])/i, '$1-');
}

function followInSecondManifest(file: SourceFile, bump: ManifestBump): Replacement[] | undefined {
  const manifest = readSecondManifest(file);
  if (!manifest) return undefined;
  const { kind, versionRange } = manifest;
  const spelt = kind.usesPep440 ? bump.version : toSemanticSpelling(bump.version);
  const version = kind.spellVersion?.(spelt) ?? spelt;
  const own = { ...bump, root: path.dirname(file.path), name: manifest.name, version };
  const ranges = followRequirements(
    kind.findRequirements?.(own.root, own.name, own.scope) ?? [],
    own,
  );
  return [
    ...(kind.followBump?.({ ...own, ranges }).replacements ?? []),
    ...ranges.flatMap(({ requirement, written }) => requirement.write(written)),
    ...replaceText(file, versionRange, version),
  ];
}

/** What those files of `version_files` say today that show where their version stands. */
export function listStatedVersions({ tree, config }: Project): string[] {
  return config.versionFiles.flatMap(({ file: name, template }) => {
    if (name.includes('\0')) return [];
    const file = readLeniently(tree, name);
    const found =
      template === undefined ? findLoneVersion(file) : findByTemplate(file, template)[0];
    return found?.text ?? [];
  });
}

/** Whether `--bump` could follow the template in this file. */
export function fitsTemplate(file: SourceFile, template: string): boolean {
  const found = VERSION_TEMPLATE.test(template) ? findByTemplate(file, template) : [];
  return found.length > 0 && found.every(({ text }) => text === found[0]?.text);
}

function listLines(file: SourceFile, found: FoundVersion[]): string {
  const lines = found.slice(0, 5).map(({ start }) => String(toPosition(file, start).line));
  return listed([...new Set(lines)]);
}

function locateByTemplate(file: SourceFile, template: string, refuse: Refuse): FoundVersion[] {
  const found = findByTemplate(file, template);
  if (found.length === 0) throw refuse(`has no version in the form '${template}'; fix "template"`);
  if (found.every(({ text }) => text === found[0]?.text)) return found;
  throw refuse(
    `has different versions in the form '${template}', on line ${listLines(file, found)}; ` +
      'make them agree, or put more of the line into "template"',
  );
}

function locateOldVersion(
  file: SourceFile,
  { version, earlier }: ManifestBump,
  refuse: Refuse,
): FoundVersion[] {
  const wayOut = `say where the version is, as in {file: PATH, template: 'version = "{version}"'}`;
  const [likeliest = version, ...others] = earlier;
  // The new version is there if an earlier run was cut short.
  for (const old of [likeliest, version, ...others].filter(Boolean)) {
    const found = findVersion(file, old);
    if (found.length === 1 || (found.length > 1 && old === version)) return found;
    if (found.length === 0) continue;
    throw refuse(
      `contains ${old} ${found.length} times, on line ${listLines(file, found)}; ${wayOut}`,
    );
  }
  const lone = findLoneVersion(file);
  if (lone && DEVELOPMENT_SUFFIX.test(lone.text)) return [lone];
  throw refuse(`does not contain ${earlier[0] ?? 'a version that fraglog knows of'}; ${wayOut}`);
}

/** The version in each file of `version_files`. */
export function followInVersionFiles(project: Project, bump: ManifestBump): Replacement[] {
  const { source, versionFiles } = project.config;
  const items = getItems(getValue(source.root, 'fraglog', 'version_files'));
  return versionFiles.flatMap(({ file: name, template }, index) => {
    const place = items[index] ?? placeOfSetting(source, 'fraglog', 'version_files');
    const refuse: Refuse = (cause) => configFailure(source, place, `${name} ${cause}`);
    const location = confinedPath(project, name, place);
    const bytes = project.tree.readBytes(location);
    const file = orFail(Buffer.isBuffer(bytes) ? decodeAnyCodePage(location, bytes) : bytes, name);
    if (!file) throw refuse('does not exist; fix the path, or take it off this list');
    const asManifest = template === undefined ? followInSecondManifest(file, bump) : undefined;
    if (asManifest) return asManifest;
    const found =
      template === undefined
        ? locateOldVersion(file, bump, refuse)
        : locateByTemplate(file, template, refuse);
    return found.flatMap((at) => replaceText(file, at, bump.version));
  });
}
