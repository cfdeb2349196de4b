import { isEmpty, type Release } from '../../model/changes.js';
import type { PublishedFragments } from '../../model/published.js';
import type { Project } from '../project.js';
import { type FragmentState, fragmentStates, isPending } from './states.js';

export function findPublished(
  project: Project,
  states: readonly FragmentState[],
  releases: Release[],
): PublishedFragments | undefined {
  if (releases.length === 0) return undefined;
  const pending = states.filter(isPending).map(({ fragment }) => fragment);
  const held = fragmentStates(project, { releases }, pending).filter(
    (state) => state.heldBy && !isEmpty(state.changes),
  );
  if (held.length === 0) return undefined;
  const holders = new Set(held.map(({ heldBy }) => heldBy));
  return {
    fragments: held.map(({ fragment }) => fragment.name),
    versions: releases.filter((release) => holders.has(release)).map(({ version }) => version),
  };
}
