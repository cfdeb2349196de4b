import path from 'node:path';
import { orderInSteps } from '../base/graph.js';
import { oncePerKey } from '../base/once.js';
import { groupBy, mergeOverlapping } from '../base/order.js';
import { mapWithProgress } from '../base/progress.js';
import { readStats } from '../files/folder.js';
import type { Takeover } from '../files/lock.js';
import { withPackageName } from '../loader/open-packages.js';
import { openProject } from '../loader/open-project.js';
import type { ReleaseScope } from '../loader/release-scope.js';
import type { Requirement } from '../model/bump.js';
import { highestLevel, type Level } from '../model/levels.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { findRelease } from '../project/history/history.js';
import { type LoadedProject, loadProject } from '../project/loaded-project.js';
import { isBareRoot } from '../project/project.js';
import { hasNews } from '../release/pending-changes.js';
import { type Candidate, readCandidate, type ReleaseRequest } from './candidate.js';
import { chooseVersion, type ChosenVersion } from './choose-version.js';
import { mayBump } from './manifest-order.js';
import type { LintedChanges } from './pending.js';
import {
  findRequirementEffects,
  NO_EFFECTS,
  type RequirementEffects,
  type Siblings,
} from './requirements.js';
import {
  addSiblingFragments,
  describeSharedVersion,
  type SiblingFragment,
} from './sibling-fragments.js';
import { readVersionFacts } from './version-facts.js';

/** A project's part in the plan. Its pending changes hold the fragments that siblings give it. */
export interface PlannedProject extends Candidate {
  /** Undefined where it is left alone. */
  chosen: ChosenVersion | undefined;
  /** Those that share its version, itself included. */
  group: readonly string[];
  effects: RequirementEffects;
}

export type ReleasedProject = PlannedProject & { chosen: ChosenVersion };

/** What `status`, the dry run and the release share. */
export interface RepositoryPlan {
  projects: PlannedProject[];
  /** Each step gets one commit, after the steps that it requires. */
  steps: ReleasedProject[][];
}

const rootOf = ({ loaded }: Candidate): string => loaded.project.root;

/** Crates that inherit one version share it, whatever the config says. */
function listGroups(candidates: readonly Candidate[], configured: readonly string[][]): string[][] {
  const byFile = groupBy(candidates, (one) => one.loaded.manifest?.file.path ?? rootOf(one));
  return mergeOverlapping([
    ...Array.from(byFile.values(), (heirs) => heirs.map(rootOf)),
    ...configured,
  ]);
}

function listFragmentsByRoot(projects: readonly PlannedProject[]): Map<string, SiblingFragment[]> {
  const all = new Map(
    projects.flatMap(({ effects }) => effects.fragments).map((one) => [one.change.path, one]),
  );
  return groupBy([...all.values()], ({ root }) => root);
}

/** Works the versions out, until no package's release asks anything more of another. */
class Planner {
  private readonly byRoot: Map<string, PlannedProject>;
  /** The pending changes as they were read. */
  private readonly own: Map<string, LintedChanges>;
  /** What siblings had given each group when its version was last chosen. */
  private readonly given = new Map<readonly string[], string>();
  private readonly levels = new Map<readonly string[], Level>();
  /** What each project's effects were last worked out from. */
  private readonly followed = new Map<PlannedProject, string>();

  constructor(
    readonly projects: PlannedProject[],
    private readonly request: ReleaseRequest,
  ) {
    this.byRoot = new Map(projects.map((project) => [rootOf(project), project]));
    this.own = new Map(projects.map((project) => [rootOf(project), project.pending]));
  }

  private listMembers(group: readonly string[]): PlannedProject[] {
    return group.flatMap((root) => this.byRoot.get(root) ?? []);
  }

  /** Returns whether any group had something new to choose by. */
  private chooseVersions(): boolean {
    const fragments = listFragmentsByRoot(this.projects);
    const groups = [...new Set(this.projects.map(({ group }) => group))];
    const changed = groups.filter((group) => {
      const all = group.flatMap((root) => fragments.get(root) ?? []);
      const given = all.map(({ change }) => `${change.path}\n${change.after?.text}`).join('\n');
      const [first, ...others] = this.listMembers(group);
      if (!first || this.given.get(group) === given) return false;
      this.given.set(group, given);
      for (const member of [first, ...others]) {
        const root = rootOf(member);
        member.pending = addSiblingFragments(
          this.own.get(root) ?? member.pending,
          fragments.get(root) ?? [],
        );
      }
      // It never falls, or packages that require each other might never settle.
      const least = highestLevel([
        this.levels.get(group) ?? 'patch',
        ...all.map(({ level }) => level),
      ]);
      this.levels.set(group, least);
      const chosen = withPackageName(first, () =>
        chooseVersion([first, ...others], this.request, least),
      );
      for (const member of [first, ...others]) member.chosen = chosen;
      return true;
    });
    return changed.length > 0;
  }

  /** Without a bump no range changes, so a package outside the plan is told nothing. */
  private readonly openOutsider = oncePerKey((root): LoadedProject | undefined => {
    if (!this.request.bump || !readStats(path.join(root, CONFIG_PATH))) return undefined;
    const project = openProject({ ...this.request, cwd: root });
    return isBareRoot(project) ? undefined : loadProject(project);
  });

  private readonly siblings: Siblings = {
    mayRaise: (root) => {
      // Without a bump the range stays, and an entry must not say otherwise. A forecast assumes one.
      if (!this.request.bump && this.request.date !== undefined) return false;
      const chosen = this.byRoot.get(root)?.chosen;
      return chosen !== undefined && !chosen.isCutShort;
    },
    open: (root) => this.byRoot.get(root)?.loaded ?? this.openOutsider(this, root),
    wasReleased: (root) => {
      const planned = this.byRoot.get(root);
      const loaded = this.siblings.open(root);
      if (!loaded) return false;
      const { releases, ancestor } = loaded.history;
      // The release that a run has begun may be the first.
      if (planned?.chosen?.isCutShort) {
        const { version } = planned.chosen;
        return planned.facts.listKnown().some((known) => known.version !== version);
      }
      if (releases.length > 0 || ancestor !== undefined) return true;
      return (planned?.facts ?? readVersionFacts(loaded)).base.find() !== undefined;
    },
  };

  private readonly readRequirements = oncePerKey((root): Requirement[] => {
    const manifest = this.byRoot.get(root)?.loaded.manifest;
    return (
      (manifest?.version !== undefined &&
        manifest.kind.findRequirements?.(root, manifest.name, this)) ||
      []
    );
  });

  private findEffects(project: PlannedProject): void {
    const { chosen } = project;
    if (!chosen || !mayBump(project, chosen.version)) return;
    const requirements = this.readRequirements(this, rootOf(project));
    // Nothing else bears on the effects, and a long chain of packages takes a round for each.
    const users = requirements
      .flatMap((one) => one.users)
      .map(({ folder }) => this.siblings.mayRaise(folder));
    const inputs = [chosen.version, ...users].join();
    if (this.followed.get(project) === inputs) return;
    this.followed.set(project, inputs);
    project.effects = withPackageName(project, () =>
      findRequirementEffects(project, requirements, chosen.version, this.siblings),
    );
  }

  /** Those that only move with their group say so. */
  private explainSharedVersions(): void {
    for (const project of this.projects.filter(({ group }) => group.length > 1)) {
      const { loaded, chosen, group } = project;
      if (
        !chosen ||
        hasNews(loaded, project.pending, chosen.version) ||
        findRelease(loaded.history, loaded.config.versions, chosen.version)
      ) {
        continue;
      }
      const others = this.listMembers(group).filter((member) => member !== project);
      const fragment = describeSharedVersion(
        loaded,
        others.map(({ name, folder }) => name ?? folder),
      );
      project.pending = addSiblingFragments(project.pending, [fragment]);
      project.effects = { ...project.effects, fragments: [...project.effects.fragments, fragment] };
    }
  }

  settle(): void {
    const readsRanges =
      this.request.bump ||
      this.projects.length > 1 ||
      this.projects.some(({ isAsked }) => !isAsked);
    while (this.chooseVersions() && readsRanges) {
      for (const project of this.projects) this.findEffects(project);
    }
    this.explainSharedVersions();
  }

  /** So that each tag holds the ranges that its package is published with. */
  orderSteps(): ReleasedProject[][] {
    const released = this.projects.filter(
      (project): project is ReleasedProject => project.chosen !== undefined,
    );
    const needs = groupBy(
      released.flatMap((needed) =>
        [...needed.effects.dependents, ...needed.group].map((root) => ({ root, needed })),
      ),
      ({ root }) => root,
    );
    const steps = orderInSteps(released, (project) =>
      (needs.get(rootOf(project)) ?? []).map(({ needed }) => needed),
    );
    return steps.map((step) => released.filter((project) => step.includes(project)));
  }
}

export function planRepository(
  scope: ReleaseScope,
  request: ReleaseRequest,
  takeovers = new Map<string, Takeover>(),
): RepositoryPlan {
  const candidates = mapWithProgress('Reading packages', scope.projects, (scoped) =>
    withPackageName(scoped, () =>
      readCandidate(scoped, request, takeovers.get(scoped.project.root)),
    ),
  );
  const groupOf = new Map(
    listGroups(candidates, scope.groups).flatMap((group) => group.map((root) => [root, group])),
  );
  const projects = candidates.map((candidate): PlannedProject => ({
    ...candidate,
    chosen: undefined,
    group: groupOf.get(rootOf(candidate)) ?? [],
    effects: NO_EFFECTS,
  }));
  const planner = new Planner(projects, request);
  planner.settle();
  return { projects, steps: planner.orderSteps() };
}
