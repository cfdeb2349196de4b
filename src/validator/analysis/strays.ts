import path from 'node:path';
import { isWithin, relativePath } from '../../files/paths.js';
import type { Changes, Release } from '../../model/changes.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import {
  type Fragment,
  hasYamlExtension,
  isFragmentName,
  parseAddSection,
  readFragment,
} from '../../project/fragments/fragments.js';
import { type FragmentState, fragmentStates } from '../../project/fragments/states.js';
import {
  fragmentsFolder,
  historyPath,
  type Project,
  UNPUBLISHED_PATH,
} from '../../project/project.js';
import { getItems, getPairs, isString } from '../../yaml/node.js';
import { sectionMeant } from './section-names.js';

const LIKELY_FOLDERS = /^(?:change_?logs?|fragments?)$/i;
const NEVER_A_FRAGMENT =
  /^(?:readme|licen[cs]e|copying|changelog\.|config\.|lint-ignore)|\.(?:license|liquid|j2|orig|bak|rej|sw[a-p])$|~$/i;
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
  const isHidden = path.basename(file).startsWith('.');
  return !(
    isOwnFile ||
    (isHidden && path.dirname(file) !== fragmentsFolder(project)) ||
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

/** A file that no release would pick up, if it reads as a fragment. */
export function readStray(project: Project, file: string): Fragment | undefined {
  const [top = ''] = relativePath(project.root, file).split('/');
  const isNearby = LIKELY_FOLDERS.test(top);
  const mayBeYaml = isNearby || hasYamlExtension(file) || path.extname(file) === '';
  if (!mayBeYaml || isPickedUp(project, file) || !mayBeStray(project, file)) return undefined;
  const fragment = readFragment(project, file);
  return readsAsFragment(project, fragment, isNearby) ? fragment : undefined;
}

function filesBelow(project: Project, folder: string, depth: number): string[] {
  const isHome = folder === fragmentsFolder(project);
  return project.tree.list(folder).flatMap((entry) => {
    if (entry.isFile()) {
      return isHome && isFragmentName(project.config, entry.name)
        ? []
        : [path.join(folder, entry.name)];
    }
    const below = path.join(folder, entry.name);
    const isSearched =
      entry.isDirectory() && depth < MAX_DEPTH && mayBeStray(project, path.join(below, 'a.yml'));
    const isOwn =
      !entry.name.startsWith('.') && !project.tree.inspect(path.join(below, CONFIG_PATH));
    return isSearched && isOwn ? filesBelow(project, below, depth + 1) : [];
  });
}

/** Looks in and near the changelogs folder. */
export function findStrays(project: Project): Fragment[] {
  return project.tree
    .list(project.root)
    .filter((entry) => entry.isDirectory() && LIKELY_FOLDERS.test(entry.name))
    .filter(({ name }) => !project.tree.inspect(path.join(project.root, name, CONFIG_PATH)))
    .flatMap((entry) => filesBelow(project, path.join(project.root, entry.name), 1))
    .flatMap((file) => readStray(project, file) ?? []);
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
  strays: Fragment[],
  releases: Release[],
): Fragment[] {
  if (strays.length === 0) return [];
  const states = fragmentStates(project, { releases }, strays);
  return states.filter((state) => !isNearlyHeld(state)).map(({ fragment }) => fragment);
}
