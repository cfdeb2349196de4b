import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { Folder, readStats } from '../files/folder.js';
import type { EarlyRequirement } from '../model/bump.js';
import { SEMVER_PRERELEASE } from '../model/required-siblings.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { PLAIN_MANIFESTS } from '../project/manifests/kinds.js';
import { readManifest } from '../project/manifests/read-manifest.js';
import type { Package } from '../project/packages/package.js';
import { findWorkspacePackages, findWorkspaceRoot } from '../project/packages/workspaces.js';
import type { PlannedProject } from './repository-plan.js';

/** Spares parsing most manifests. A crate may inherit its version. */
const MAY_BE_EARLY = /\d+\.\d+\.\d+-|\bworkspace *= *true/;

/** `workspace:^` is published with the sibling's version of that day. */
function takesOnlyPrereleases(range: string): boolean {
  if (/^workspace:(?:@?[^@]+@)?[*^~]?$/.test(range)) return true;
  return range
    .split('||')
    .every((part) => SEMVER_PRERELEASE.test(part.replace(/<=? *[^\s,]+/g, '')));
}

function listRangesOn(
  { name, folder, manifest: file }: Package,
  planned: PlannedProject | undefined,
  bumps: boolean,
  scope: object,
): EarlyRequirement[] {
  const coming = planned?.chosen?.version;
  const mayBeEarly =
    coming === undefined ? MAY_BE_EARLY.test(file.text) : SEMVER_PRERELEASE.test(coming);
  if (!mayBeEarly || !readStats(path.join(folder, CONFIG_PATH))) return [];
  const manifest = planned?.loaded.manifest ?? readManifest(new Folder(folder), PLAIN_MANIFESTS);
  const version = (bumps ? coming : undefined) ?? manifest?.version ?? '';
  if (!SEMVER_PRERELEASE.test(version)) return [];
  const changes = (bumps && planned?.effects.ranges) || [];
  return (manifest?.kind.findRequirements?.(folder, manifest.name, scope) ?? []).flatMap(
    (requirement) => {
      const change = changes.find(
        ({ requirement: { file: other, keys } }) =>
          other.path === requirement.file.path && keys.join('\0') === requirement.keys.join('\0'),
      );
      const range = change?.written ?? requirement.range;
      if (requirement.folder !== folder || !takesOnlyPrereleases(range)) return [];
      return requirement.users
        .filter((user) => user.kind !== 'development' && user.folder !== folder)
        .map((user) => ({ user: user.folder, name, range, requirement }));
    },
  );
}

/** The ranges that, once the plan is carried out, publish a need for a sibling's pre-release. */
export function findEarlyRequirements(
  projects: readonly PlannedProject[],
  bumps: boolean,
): EarlyRequirement[] {
  const finals = projects.filter(
    ({ chosen, loaded: { config, manifest } }) =>
      chosen && manifest?.kind.findRequirements && !config.versions.parts(chosen.version).isEarly,
  );
  if (finals.length === 0) return [];
  const byRoot = new Map(projects.map((planned) => [planned.loaded.project.root, planned]));
  const seen = new Set<string>();
  // A manifest that cannot be read is for the bump to report, where it matters.
  return finals.flatMap(({ loaded: { project } }) => {
    if (seen.has(project.root)) return [];
    const read = (): Package[] =>
      findWorkspacePackages(findWorkspaceRoot(project.root) ?? project.root);
    const members = (unlessFailed(read) ?? []).filter(({ folder }) => !seen.has(folder));
    for (const { folder } of members) seen.add(folder);
    const hidden = new Set(
      members.filter(({ isPrivate }) => isPrivate).map(({ folder }) => folder),
    );
    return members
      .flatMap(
        (member) =>
          unlessFailed(() => listRangesOn(member, byRoot.get(member.folder), bumps, seen)) ?? [],
      )
      .filter(({ user }) => !hidden.has(user));
  });
}
