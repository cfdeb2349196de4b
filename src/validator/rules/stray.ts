import path from 'node:path';
import { isWithin, relativePath } from '../../files/paths.js';
import { errorAt, FILE_START, type Problem } from '../../base/problem.js';
import { isString, getItems, getPairs } from '../../yaml/node.js';
import type { Changes, Release } from '../../model/changes.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import {
  parseAddSection,
  type Fragment,
  parseFragment,
  hasYamlExtension,
  isFragmentName,
  readFragment,
} from '../../project/fragments/fragments.js';
import { type FragmentState, fragmentStates } from '../../project/fragments/states.js';
import {
  fragmentsFolder,
  historyPath,
  type Project,
  UNPUBLISHED_PATH,
} from '../../project/project.js';
import { sectionMeant } from './section-names.js';

const LIKELY_FOLDERS = /^(?:change_?logs?|fragments?)$/i;
const NEVER_A_FRAGMENT =
  /^(?:\.|readme|licen[cs]e|copying|changelog\.|config\.|lint-ignore)|\.(?:license|liquid|j2|orig|bak|rej)$|~$/i;
const ARCHIVE_OR_TEMPLATES = /(?:^|\/)(?:[^/]*archiv[^/]*|old|released|templates?|v?\d+\.[^/]*)\//i;
const MAX_DEPTH = 3;
const SHARE_OF_SAME_WORDS = 0.85;

/** Whether a file lies where the next release looks, under a name that it takes. */
export function isPickedUp(project: Project, file: string): boolean {
  return (
    path.dirname(file) === fragmentsFolder(project) &&
    isFragmentName(project.config, path.basename(file))
  );
}

function isArchived({ root, config }: Project, file: string): boolean {
  if (config.archiveTemplate === undefined) return false;
  const [before = '', after] = path.resolve(root, config.archiveTemplate).split('{version}');
  if (after === undefined) return isWithin(before, file);
  return file.startsWith(before) && /^\d[^/\\]*[/\\]/.test(file.slice(before.length));
}

function mayBeStray(project: Project, file: string): boolean {
  const relative = relativePath(project.root, file);
  const isOwnFile =
    relative === CONFIG_PATH ||
    file === historyPath(project) ||
    relative.startsWith(`${UNPUBLISHED_PATH}/`);
  return !(
    isOwnFile ||
    NEVER_A_FRAGMENT.test(path.basename(file)) ||
    ARCHIVE_OR_TEMPLATES.test(relative) ||
    isArchived(project, file)
  );
}

function readsAsFragment({ config }: Project, { root }: Fragment, isSure: boolean): boolean {
  const { titles, summary, trivial } = config.sections;
  const sections = [...getPairs(root)].map(([name, { value }]) => {
    if (parseAddSection(name)) return value.kind === 'list';
    if (name === summary) return isString(value);
    const isSection =
      titles.has(name) ||
      name === trivial ||
      (isSure && sectionMeant(name, config.sections) !== undefined);
    return isSection && getItems(value).length > 0;
  });
  return sections.length > 0 && sections.every(Boolean);
}

/** The error for a file that no release would pick up, if it reads as a fragment. */
export function strayProblem(project: Project, file: string): Problem | undefined {
  const isNearby = LIKELY_FOLDERS.test(relativePath(project.root, file).split('/')[0]!);
  const mayBeYaml = isNearby || hasYamlExtension(file) || path.extname(file) === '';
  if (!mayBeYaml || isPickedUp(project, file) || !mayBeStray(project, file)) return undefined;
  const fragment = readFragment(project, file);
  if (!readsAsFragment(project, fragment, isNearby)) return undefined;
  const name =
    hasYamlExtension(fragment.name) || !project.config.onlyYamlExtensions
      ? fragment.name
      : `${fragment.name}.yml`;
  const home = relativePath(project.root, path.join(fragmentsFolder(project), name));
  return errorAt(
    fragment.file,
    FILE_START,
    'stray-fragment',
    `no release would pick this fragment up; move it to ${home}`,
  );
}

function filesBelow(project: Project, folder: string, depth: number): string[] {
  const isHome = folder === fragmentsFolder(project);
  return project.folder.list(folder).flatMap((entry) => {
    if (entry.isFile())
      return isHome && isFragmentName(project.config, entry.name)
        ? []
        : [path.join(folder, entry.name)];
    const below = path.join(folder, entry.name);
    const isSearched =
      entry.isDirectory() && depth < MAX_DEPTH && mayBeStray(project, path.join(below, 'a.yml'));
    return isSearched && !entry.name.startsWith('.') ? filesBelow(project, below, depth + 1) : [];
  });
}

/** Looks in and near the changelogs folder. */
export function strayProblems(project: Project): Problem[] {
  return project.folder
    .list(project.root)
    .filter((entry) => entry.isDirectory() && LIKELY_FOLDERS.test(entry.name))
    .flatMap((entry) => filesBelow(project, path.join(project.root, entry.name), 1))
    .flatMap((file) => strayProblem(project, file) ?? []);
}

function listTexts({ summary, entries, newItems }: Changes): Set<string>[] {
  const texts = [summary ?? [], ...entries.values(), newItems.map(({ name }) => name)].flat();
  return texts.map((text) => new Set(text.replace(/https?:\S+/g, '').match(/[^\s.,()`]+/g)));
}

/** People mend typos in the history, and leave the old fragment as it is. */
function isNearlyHeld({ changes, listedIn }: FragmentState): boolean {
  const released = listedIn.flatMap(listTexts);
  const resembles = (words: Set<string>, other: Set<string>): boolean =>
    [...words].filter((word) => other.has(word)).length >= words.size * SHARE_OF_SAME_WORDS;
  return (
    listedIn.length > 0 &&
    listTexts(changes).every((words) => released.some((other) => resembles(words, other)))
  );
}

/** A file whose name and content a release holds is a leftover or an archive, not a stray. */
export function withoutReleased(
  project: Project,
  strays: Problem[],
  releases: Release[],
): Problem[] {
  if (strays.length === 0) return [];
  const states = fragmentStates(
    project,
    { releases },
    strays.map(({ file }) => parseFragment(file.path, file)),
  );
  const released = new Set(states.filter(isNearlyHeld).map(({ fragment }) => fragment.file));
  return strays.filter(({ file }) => !released.has(file));
}
