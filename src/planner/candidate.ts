import type { ReleaseOptions } from '../api/options.js';
import { FraglogError } from '../base/failure.js';
import { once } from '../base/once.js';
import type { Takeover } from '../files/lock.js';
import { requireRecognized } from '../loader/open-project.js';
import type { ScopedProject } from '../loader/release-scope.js';
import { convertTyped } from '../markup/markups.js';
import { STAGES } from '../model/stages.js';
import { requireVersion } from '../model/versions.js';
import type { Config } from '../project/config/config.js';
import { type LoadedProject, loadProject } from '../project/loaded-project.js';
import { requireStatedVersion } from '../project/manifests/stated-version.js';
import { findComingVersion, type VersionFacts } from '../release/next-version.js';
import { type LintedChanges, readPending } from './pending.js';
import { hasOwnFragments } from './sibling-fragments.js';
import { readVersionFacts } from './version-facts.js';

export interface ReleaseRequest extends Omit<ReleaseOptions, 'date'> {
  /** Undefined in a forecast. */
  date?: string | undefined;
  /** For a release that would have no summary. Unlike `summary`, it never counts as pending. */
  fallbackSummary?: string | undefined;
}

/** A project that a plan may release. */
export interface Candidate {
  /** Undefined unless it is one of several packages. */
  name: string | undefined;
  /** From the root that lists it. */
  folder: string;
  /** The command runs in its own folder, and not for all the packages of a root. */
  isAsked: boolean;
  loaded: LoadedProject;
  pending: LintedChanges;
  facts: VersionFacts;
  /** The version that the flag or the manifest names for it. */
  stated: string | undefined;
  /** From `--summary`, as RST. */
  summary: string | undefined;
  takeover: Takeover;
}

/** `--summary` in the project's markup. */
export function checkSummaryFlag(
  { markup }: Config,
  typed: string | undefined,
): string | undefined {
  if (!typed?.trim()) return undefined;
  const summary = convertTyped(typed, markup);
  const { faults, cautions } = markup.parse(summary);
  const fault =
    faults[0] ?? cautions.find(({ kind }) => kind === 'hidden-text' || kind === 'whole-document');
  if (fault) throw new FraglogError(`--summary, at character ${fault.start + 1}: ${fault.message}`);
  return summary;
}

/** Outside Ansible's layout, a manifest mostly names the last release, or a development version. */
function defaultsToAuto(
  { config, manifest }: LoadedProject,
  readFacts: () => VersionFacts,
): boolean {
  if (!config.keepsAChangelog) return false;
  const coming = findComingVersion(config.versions, readFacts());
  return coming === undefined || coming !== config.versions.clean(manifest?.version ?? '');
}

/** The flag's version, else the manifest's. Undefined for `auto`. */
function findStatedVersion(
  loaded: LoadedProject,
  { version, pre }: ReleaseRequest,
  readFacts: () => VersionFacts,
): string | undefined {
  if (pre !== undefined && !STAGES.includes(pre)) {
    throw new FraglogError(`--pre must be one of ${STAGES.join(', ')}`);
  }
  if (version === 'auto' || (pre && version === undefined)) return undefined;
  if (pre) throw new FraglogError('--pre works out the version; drop it, or pass --version auto');
  if (version === undefined && defaultsToAuto(loaded, readFacts)) return undefined;
  if (version === undefined) return requireStatedVersion(loaded, 'pass --version');
  return requireVersion(loaded.config.versions, version, '--version');
}

/** At a root, a version or a summary serves the packages that have something pending, and makes none due. */
export function readCandidate(
  { name, folder, project, isAsked }: ScopedProject,
  request: ReleaseRequest,
  takeover: Takeover = {},
): Candidate {
  const loaded = loadProject(requireRecognized(project));
  const readFacts = once(() => readVersionFacts(loaded, request.date));
  const own = isAsked ? request : { ...request, version: request.version ?? 'auto' };
  const named = findStatedVersion(loaded, own, readFacts);
  const pending = readPending(loaded, named);
  const stated = isAsked || hasOwnFragments(loaded, pending) ? named : undefined;
  const written = isAsked ? checkSummaryFlag(loaded.config, request.summary) : undefined;
  const summary = written && loaded.config.markup.toRst(written);
  return { name, folder, isAsked, loaded, pending, facts: readFacts(), stated, summary, takeover };
}

/** A project, or packages that share one version. */
export type CandidateGroup = readonly [Candidate, ...Candidate[]];
