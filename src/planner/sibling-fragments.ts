// The fragments that one package's release gives another. They are saved like any other, so a
// package that is not released now, or by a run that is killed, still has them pending.

import path from 'node:path';
import { orFail } from '../base/failure.js';
import { byCodePoint } from '../base/order.js';
import { makeSource } from '../base/source.js';
import { listed } from '../base/text.js';
import type { FileChange } from '../files/change.js';
import { convertTyped } from '../markup/markups.js';
import type { Changes } from '../model/changes.js';
import type { Level } from '../model/levels.js';
import { REQUIREMENT, SEMVER_PRERELEASE, SIBLING_FRAGMENT } from '../model/required-siblings.js';
import { findFamiliarSection } from '../model/section-meanings.js';
import { type Stage, STAGES } from '../model/stages.js';
import type { Config } from '../project/config/config.js';
import { extractChanges, parseFragment, readFragment } from '../project/fragments/fragments.js';
import { fragmentText } from '../project/fragments/retire.js';
import { type FragmentState, fragmentStates, isPending } from '../project/fragments/states.js';
import { latestVersion } from '../project/history/history.js';
import type { LoadedProject } from '../project/loaded-project.js';
import { fragmentsFolder } from '../project/project.js';
import { findStage } from '../release/next-prerelease.js';
import { getSectionLevel, listReasons } from '../release/next-version.js';
import { hasNewFragments, type PendingChanges } from '../release/pending-changes.js';

export interface SiblingFragment {
  /** The root of the project that gets it. */
  root: string;
  change: FileChange;
  state: FragmentState;
  level: Level;
}

function isFromSibling({ fragment }: FragmentState): boolean {
  return SIBLING_FRAGMENT.test(fragment.name);
}

/** Whether people have written something for the package that is not released yet. */
export function hasOwnFragments(loaded: LoadedProject, pending: PendingChanges): boolean {
  return hasNewFragments(loaded, {
    ...pending,
    states: pending.states.filter((state) => !isFromSibling(state)),
  });
}

function listRequirements(
  all: readonly Changes[],
): { name: string; prerelease: string | undefined }[] {
  return all
    .flatMap(({ entries }) => [...entries.values()].flat())
    .flatMap((text) => {
      const [, name, range = ''] = REQUIREMENT.exec(text) ?? [];
      return name === undefined ? [] : { name, prerelease: SEMVER_PRERELEASE.exec(range)?.[0] };
    });
}

/**
 * For a package that is released only for what it requires. It is a pre-release while it requires
 * one, and its own pre-release stays one, unless that only waited for the sibling's final version.
 */
export function findInheritedStage(
  { history, config }: LoadedProject,
  pending: PendingChanges,
): Stage | undefined {
  const now = listRequirements(pending.states.filter(isPending).map(({ changes }) => changes));
  const required = now.find(({ prerelease }) => prerelease !== undefined)?.prerelease;
  const lastFinal = history.releases.findLastIndex(
    ({ version }) => !config.versions.parts(version).isEarly,
  );
  const early = history.releases.slice(lastFinal + 1);
  const own = findStage(early.at(-1)?.version ?? '');
  if (required !== undefined) {
    const stage = findStage(required) ?? 'alpha';
    return own && STAGES.indexOf(own) > STAGES.indexOf(stage) ? own : stage;
  }
  const waited = listRequirements(early).some(
    (earlier) => earlier.prerelease !== undefined && now.some(({ name }) => name === earlier.name),
  );
  return waited ? undefined : own;
}

/** One that asks for this very level, by preference the one that people would expect. */
function chooseSection(config: Config, level: Level): string {
  const { titles, trivial } = config.sections;
  const usual = level === 'major' ? ['breaking'] : ['dependencies', 'patch', 'fixed'];
  const familiar = usual.flatMap((name) => findFamiliarSection(name, titles) ?? []);
  const all = [...familiar, ...titles.keys()].filter((section) => section !== trivial);
  return all.find((section) => getSectionLevel(config, section) === level) ?? all[0] ?? '';
}

/** It depends on the last release, so no two releases list the same name. */
export function placeSiblingFragment({ project, history }: LoadedProject, stem: string): string {
  const name = `fraglog-${stem}-after-${latestVersion(history) ?? 'start'}`.replace(
    /[^\w.]+/g,
    '-',
  );
  return path.join(fragmentsFolder(project), `${name}.yml`);
}

function makeFragment(
  loaded: LoadedProject,
  file: string,
  typed: string,
  level: Level,
): SiblingFragment {
  const { project, config, history } = loaded;
  const sections = new Map([[chooseSection(config, level), [convertTyped(typed, config.markup)]]]);
  const before = orFail(project.tree.read(file), 'the fragment');
  const after = makeSource(file, fragmentText(config, sections));
  const [state] = fragmentStates(project, history, [parseFragment(file, after)]);
  if (!state) throw new Error('a fragment has no state');
  return { root: project.root, change: { path: file, before, after }, state, level };
}

/** Undefined where the newest release says so already, or people have reworded the pending one. */
export function describeRequirement(
  loaded: LoadedProject,
  name: string,
  range: string,
  level: Level,
): SiblingFragment | undefined {
  const { project, config, history } = loaded;
  const file = placeSiblingFragment(loaded, `requires-${name}`);
  const earlier = project.tree.inspect(file) && extractChanges(config, readFragment(project, file));
  if (
    earlier &&
    [...earlier.entries.values()].flat().filter((text) => !REQUIREMENT.test(text)).length > 0
  ) {
    return undefined;
  }
  // An earlier step to a new major version is not out yet either.
  const wasMajor = earlier && listReasons(earlier, config)[0]?.level === 'major';
  const made = makeFragment(
    loaded,
    file,
    `Require \`${name}\` at \`${range}\`.`,
    wasMajor ? 'major' : level,
  );
  const [text = ''] = [...made.state.changes.entries.values()].flat();
  const isReleased = [...(history.releases.at(-1)?.entries.values() ?? [])].flat().includes(text);
  return isReleased ? undefined : made;
}

/** For a package that has no other reason to be released. */
export function describeSharedVersion(
  loaded: LoadedProject,
  others: readonly string[],
): SiblingFragment {
  const names = listed(others.map((name) => `\`${name}\``));
  const file = placeSiblingFragment(loaded, 'shares-version');
  return makeFragment(loaded, file, `Keep the same version as ${names}.`, 'patch');
}

/** A fragment takes the place of a saved one of its name. */
export function addSiblingFragments<Pending extends PendingChanges>(
  pending: Pending,
  fragments: readonly SiblingFragment[],
): Pending {
  if (fragments.length === 0) return pending;
  const all = [...pending.states, ...fragments.map(({ state }) => state)];
  const byName = new Map(all.map((state) => [state.fragment.name, state]));
  return {
    ...pending,
    states: [...byName.values()].sort((a, b) => byCodePoint(a.fragment.name, b.fragment.name)),
  };
}
