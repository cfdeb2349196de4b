import { FraglogError } from '../base/failure.js';
import { FILE_START, makeProblem, type Problem } from '../base/problem.js';
import { excerpt } from '../base/text.js';
import {
  addEntries,
  itemKey,
  missingFrom,
  type NewItem,
  noChanges,
  type Release,
} from '../model/changes.js';
import { extractChanges, type Fragment } from '../project/fragments/fragments.js';
import { type History, placeOfRelease } from '../project/history/history.js';
import type { LoadedProject } from '../project/loaded-project.js';
import type { Refresh } from '../project/options.js';
import { droppedRule, refreshRule } from './release-rules.js';

export interface RefreshedReleases {
  releases: Release[];
  warnings: Problem[];
}

function dropped(history: History, { version }: Release, what: string): Problem {
  return makeProblem(
    droppedRule,
    history.file,
    placeOfRelease(history, version),
    `the refresh dropped ${what} from ${version}`,
  );
}

/** Finds a fragment that a release lists. */
export type FragmentFinder = (version: string, name: string) => Fragment | undefined;

function rebuildRelease(
  { config, history }: Pick<LoadedProject, 'config' | 'history'>,
  release: Release,
  findFragment: FragmentFinder,
  warnings: Problem[],
): Release {
  const changes = noChanges();
  const fragments = release.fragments.filter((name) => {
    const fragment = findFragment(release.version, name);
    if (fragment?.problem) {
      throw new FraglogError(`cannot refresh ${release.version} from its fragments`, [
        fragment.problem,
      ]);
    }
    if (!fragment) {
      warnings.push(dropped(history, release, `the fragment ${name}, which no longer exists,`));
      return false;
    }
    const own = extractChanges(config, fragment);
    addEntries(changes, own.entries);
    changes.summary ??= own.summary;
    return true;
  });
  const lost = missingFrom(changes, release);
  for (const text of [lost.summary ?? [], ...lost.entries.values()].flat()) {
    warnings.push(dropped(history, release, excerpt(text, 200)));
  }
  return { ...release, fragments, summary: changes.summary, entries: changes.entries };
}

/** Rebuilds the changes of every release that lists fragments. */
export function refreshFragments(
  { config, history }: Pick<LoadedProject, 'config' | 'history'>,
  mode: NonNullable<Refresh['fragments']>,
  findFragment: FragmentFinder,
): RefreshedReleases {
  const { keepFragments, archiveTemplate, source } = config;
  if (!keepFragments && (archiveTemplate === undefined || mode === 'without-archives')) {
    const message =
      'fragments are not refreshed: that needs "keep_fragments", or "archive_path_template" and a refresh with archives';
    return {
      releases: history.releases,
      warnings: [makeProblem(refreshRule, source.file, FILE_START, message)],
    };
  }
  const warnings: Problem[] = [];
  const releases = history.releases.map((release) =>
    release.fragments.length > 0
      ? rebuildRelease({ config, history }, release, findFragment, warnings)
      : release,
  );
  return { releases, warnings };
}

/**
 * Takes descriptions and namespaces from `current`, by key. An item that it lacks stays if `stays`
 * says so.
 */
export function refreshPlugins(
  history: History,
  releases: readonly Release[],
  current: (key: string) => NewItem | undefined,
  stays: (item: NewItem) => boolean,
): RefreshedReleases {
  const warnings: Problem[] = [];
  const refreshed = releases.map((release) => {
    const newItems = release.newItems.flatMap((item) => {
      const now = current(itemKey(item));
      if (now) {
        return [
          { ...item, namespace: now.namespace, description: now.description ?? item.description },
        ];
      }
      if (stays(item)) return [item];
      warnings.push(
        dropped(history, release, `the ${item.type} ${item.name}, which no longer exists,`),
      );
      return [];
    });
    return newItems.length === 0 && release.newItems.length === 0
      ? release
      : { ...release, newItems };
  });
  return { releases: refreshed, warnings };
}
