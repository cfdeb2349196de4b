import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { FILE_START, type Problem, warningAt } from '../base/problem.js';
import { readStats } from '../files/folder.js';
import { excerpt } from '../base/text.js';
import {
  addEntries,
  itemKey,
  missingFrom,
  type NewItem,
  noChanges,
  type Release,
} from '../model/changes.js';
import { extractChanges, type Fragment, readFragment } from '../project/fragments/fragments.js';
import { type History, placeOfRelease } from '../project/history/history.js';
import type { Refresh } from '../project/options.js';
import { archiveFolder, fragmentsFolder, type Project } from '../project/project.js';

export interface Refreshed {
  releases: Release[];
  warnings: Problem[];
}

function dropped(history: History, { version }: Release, what: string): Problem {
  return warningAt(
    history.file,
    placeOfRelease(history, version),
    'dropped',
    `the refresh dropped ${what} from ${version}`,
  );
}

function listedFragment(project: Project, version: string, name: string): Fragment | undefined {
  // An archive comes first: a pending fragment may have taken the name since.
  const folders = [archiveFolder(project, version), fragmentsFolder(project)].filter(
    (folder) => folder !== undefined,
  );
  const file = folders
    .map((folder) => path.join(folder, name))
    .find((candidate) => name === path.basename(name) && readStats(candidate));
  const fragment = file === undefined ? undefined : readFragment(project, file);
  if (fragment?.problem)
    throw new FraglogError(`cannot refresh ${version} from its fragments`, [fragment.problem]);
  return fragment;
}

function rebuilt(
  project: Project,
  history: History,
  release: Release,
  warnings: Problem[],
): Release {
  const changes = noChanges();
  const fragments = release.fragments.filter((name) => {
    const fragment = listedFragment(project, release.version, name);
    if (!fragment) {
      warnings.push(dropped(history, release, `the fragment ${name}, which no longer exists,`));
      return false;
    }
    const own = extractChanges(project, fragment);
    addEntries(changes, own.entries);
    changes.summary ??= own.summary;
    return true;
  });
  const lost = missingFrom(changes, release);
  for (const text of [lost.summary ?? [], ...lost.entries.values()].flat())
    warnings.push(dropped(history, release, excerpt(text, 200)));
  return { ...release, fragments, summary: changes.summary, entries: changes.entries };
}

/** Rebuilds the changes of every release that lists fragments. */
export function refreshFragments(
  project: Project,
  history: History,
  mode: NonNullable<Refresh['fragments']>,
): Refreshed {
  const { keepFragments, archiveTemplate, source } = project.config;
  if (!keepFragments && (archiveTemplate === undefined || mode === 'without-archives')) {
    const message =
      'fragments are not refreshed: that needs "keep_fragments", or "archive_path_template" and a refresh with archives';
    return {
      releases: history.releases,
      warnings: [warningAt(source.file, FILE_START, 'refresh', message)],
    };
  }
  const warnings: Problem[] = [];
  const releases = history.releases.map((release) =>
    release.fragments.length > 0 ? rebuilt(project, history, release, warnings) : release,
  );
  return { releases, warnings };
}

/** Takes descriptions and namespaces from `current`, by key. An item that it lacks stays if `stays` says so. */
export function refreshPlugins(
  history: History,
  releases: readonly Release[],
  current: (key: string) => NewItem | undefined,
  stays: (item: NewItem) => boolean,
): Refreshed {
  const warnings: Problem[] = [];
  const refreshed = releases.map((release) => {
    const newItems = release.newItems.flatMap((item) => {
      const now = current(itemKey(item));
      if (now)
        return [
          { ...item, namespace: now.namespace, description: now.description ?? item.description },
        ];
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
