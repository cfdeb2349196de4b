import { type FraglogError, orFail } from '../../../base/failure.js';
import type { Range } from '../../../base/problem.js';
import { detectLineEnd, type SourceFile, toPosition } from '../../../base/source.js';
import { listed } from '../../../base/text.js';
import type { ManifestBump, Replacement } from '../../../model/bump.js';
import { getItems, getValue } from '../../../yaml/node.js';
import { configFailure, placeOfSetting } from '../../config/config-file.js';
import { VERSION_TEMPLATE } from '../../config/release-settings.js';
import { confinedPath, type Project } from '../../project.js';
import { replaceText } from './replacement.js';

/** What makes a longer version of one: 1.2.0 is not in 1.2.0.1, 1.2.0-rc.1 or 1.2.0+7. */
const CONTINUATION =
  /^(?:[.+]?\d|\+[a-z]|[._-]?(?:a|b|c|rc|alpha|beta|pre|post|dev|snapshot)(?![a-z]))/i;
const VERSION_CHARACTERS = /^\d[\w.!+-]*/;
const MAX_VERSION_LENGTH = 256;

interface Found extends Range {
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

function findVersion({ text }: SourceFile, version: string): Found[] {
  return listOffsets(text, version)
    .map((start) => ({ start, end: start + version.length, text: version }))
    .filter(({ start }) => !/\d\.?$/.test(text.slice(Math.max(0, start - 2), start)))
    .filter(({ end }) => !CONTINUATION.test(text.slice(end, end + 12)));
}

function findByTemplate({ text }: SourceFile, template: string): Found[] {
  const [before = '', after = ''] = template
    .replace(/\r?\n/g, detectLineEnd(text))
    .split('{version}');
  // `version = ` is not in `min_version = `.
  const isInWord = (at: number): boolean => /^\w/.test(before) && /[\w-]/.test(text[at - 1] ?? '');
  return listOffsets(text, before).flatMap((at) => {
    const start = at + before.length;
    const run = VERSION_CHARACTERS.exec(text.slice(start, start + MAX_VERSION_LENGTH))?.[0];
    if (run === undefined || isInWord(at)) return [];
    for (let end = start + run.length; end > start; end--) {
      const isWhole = /[a-z\d]/i.test(text[end - 1] ?? '') && !/\w/.test(text[end] ?? '');
      if (after === '' ? isWhole : text.startsWith(after, end)) {
        return { start, end, text: text.slice(start, end) };
      }
    }
    return [];
  });
}

/** Whether `--bump` could follow the template in this file. */
export function fitsTemplate(file: SourceFile, template: string): boolean {
  const found = VERSION_TEMPLATE.test(template) ? findByTemplate(file, template) : [];
  return found.length > 0 && found.every(({ text }) => text === found[0]?.text);
}

function listLines(file: SourceFile, found: Found[]): string {
  const lines = found.slice(0, 5).map(({ start }) => String(toPosition(file, start).line));
  return listed([...new Set(lines)]);
}

function locateByTemplate(file: SourceFile, template: string, refuse: Refuse): Found[] {
  const found = findByTemplate(file, template);
  if (found.length === 0) throw refuse(`has no version in the form '${template}'; mend "template"`);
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
): Found[] {
  const wayOut = `name its place, as in {file: PATH, template: 'version = "{version}"'}`;
  const [likeliest = version, ...others] = earlier;
  // The new version is there if an earlier run was cut short.
  for (const old of [likeliest, version, ...others].filter(Boolean)) {
    const found = findVersion(file, old);
    if (found.length === 1 || (found.length > 1 && old === version)) return found;
    if (found.length === 0) continue;
    throw refuse(
      `holds ${old} ${found.length} times, on line ${listLines(file, found)}; ${wayOut}`,
    );
  }
  throw refuse(`does not hold ${earlier[0] ?? 'a version that fraglog knows of'}; ${wayOut}`);
}

/** The version in each file of `version_files`. */
export function followInVersionFiles(project: Project, bump: ManifestBump): Replacement[] {
  const { source, versionFiles } = project.config;
  const items = getItems(getValue(source.root, 'fraglog', 'version_files'));
  return versionFiles.flatMap(({ file: name, template }, index) => {
    const place = items[index] ?? placeOfSetting(source, 'fraglog', 'version_files');
    const refuse: Refuse = (cause) => configFailure(source, place, `${name} ${cause}`);
    const file = orFail(project.tree.read(confinedPath(project, name, place)), name);
    if (!file) throw refuse('is not there; mend the path, or take it off this list');
    const found =
      template === undefined
        ? locateOldVersion(file, bump, refuse)
        : locateByTemplate(file, template, refuse);
    return found.flatMap((at) => replaceText(file, at, bump.version));
  });
}
