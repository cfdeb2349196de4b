import { type Selector, selectorConflict } from '../../api/selector.js';
import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import { listed } from '../../base/text.js';
import type { Selection } from '../../generator/documents.js';
import { dropBackports } from '../../generator/ranges/backports.js';
import { readRange } from '../../generator/ranges/read-range.js';
import { findStableReleases } from '../../generator/ranges/stable-releases.js';
import { withAbsorbed } from '../../generator/release-notes.js';
import { pendingSource, type ReleaseSource } from '../../generator/release-source.js';
import { requireVersion } from '../../model/versions.js';
import { forecastChanges } from '../../planner/forecast.js';
import { readPending } from '../../planner/pending.js';
import { findRelease, type History } from '../../project/history/history.js';
import { readHistoryAtTag } from '../../project/history/older-history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import type { ProjectReleases } from '../../project/releases.js';
import type { VersionBump } from '../../release/next-version.js';
import { findCutEntries } from '../../validator/history-linter.js';

export interface SelectedReleases {
  selection: Selection;
  /** For what is pending, the version that it would get. */
  step?: VersionBump | undefined;
  /** Not graded yet. */
  problems: Problem[];
}

/** The history that holds a release: the working tree's, else the one at its tag. */
function historyWith(loaded: LoadedProject, version: string): History {
  const { history, config } = loaded;
  if (findRelease(history, config.versions, version)) return history;
  const older = readHistoryAtTag(loaded, version);
  if (typeof older !== 'string' && findRelease(older, config.versions, version)) return older;
  const known = history.releases.map((release) => release.version).reverse();
  const reason =
    typeof older === 'string' && history.ancestor !== undefined ? `, and ${older}` : '';
  throw new FraglogError(
    `there is no release ${version} in the history${reason}; ${known.length > 0 ? `it has ${listed(known)}` : 'it is empty'}`,
  );
}

function selectPending(
  loaded: LoadedProject,
): Omit<SelectedReleases, 'selection'> & { sources: ReleaseSource[] } {
  const pending = readPending(loaded);
  const { changes, step, problems } = forecastChanges(loaded, pending);
  return { sources: [pendingSource(changes)], step, problems: [...pending.problems, ...problems] };
}

function newestVersion({ history }: LoadedProject): string {
  const newest = history.releases.at(-1);
  if (!newest) {
    throw new FraglogError(
      'there is no release yet; see what is pending with --unreleased',
      history.warnings,
    );
  }
  return newest.version;
}

function selectOne(loaded: LoadedProject, version: string): SelectedReleases {
  const { versions } = loaded.config;
  const history = historyWith(loaded, version);
  const upTo = history.releases.filter(
    (release) => versions.compare(release.version, version) <= 0,
  );
  const [sources = []] = withAbsorbed(upTo, versions);
  const from = upTo.at(-sources.length - 1)?.version ?? history.ancestor ?? null;
  const to = sources[0]?.version ?? version;
  return {
    selection: {
      from,
      to,
      unreleased: false,
      merged: false,
      gaps: [],
      notices: [],
      sources,
    },
    problems: [...history.warnings, ...findCutEntries(history, loaded.config.sections)],
  };
}

/** The releases as the line that ends in a version sees them. */
function openLine(loaded: LoadedProject, start: History, end: string): ProjectReleases {
  const tag = start === loaded.history ? undefined : loaded.openTags()?.findLikely(end);
  return tag === undefined ? loaded.releases : loaded.releases.openAt(start, `refs/tags/${tag}`);
}

export function select(loaded: LoadedProject, selector: Selector): SelectedReleases {
  const conflict = selectorConflict(selector);
  if (conflict) throw new FraglogError(conflict);
  const { history, config } = loaded;
  const { versions } = config;
  const clean = (text: string | undefined, flag: string): string | undefined =>
    text === undefined ? undefined : requireVersion(versions, text, flag);
  const from = clean(selector.from, '--from');
  const to = clean(selector.to, '--to');
  const unreleased = selector.unreleased ?? false;
  const merged = from !== undefined || to !== undefined;
  if (!merged && !unreleased) {
    return selectOne(loaded, clean(selector.version, 'VERSION') ?? newestVersion(loaded));
  }

  const latest = history.releases.at(-1)?.version ?? history.ancestor;
  const last = to ?? (unreleased ? latest : (latest ?? newestVersion(loaded)));
  const coming = unreleased
    ? selectPending(loaded)
    : { sources: [], step: undefined, problems: [] };
  // A stable branch may have released a version between the history's newest and the coming one.
  const end = coming.step?.version ?? last;
  const mayBeStable = from !== undefined && unreleased && loaded.releases.has(from);
  const newest = mayBeStable ? end : last;
  if (from !== undefined && newest !== undefined && versions.compare(from, newest) > 0) {
    throw new FraglogError(
      `--from ${from} is newer than ${newest}; name the older version with --from, and the newer with --to`,
    );
  }
  const atTag = (version: string): History | string => readHistoryAtTag(loaded, version);
  const start = to === undefined ? history : historyWith(loaded, to);
  const past =
    merged && last !== undefined
      ? readRange(start, versions, from, last, atTag)
      : { releases: [], gaps: [], warnings: [], line: start };
  const stable =
    merged && end !== undefined
      ? findStableReleases(openLine(loaded, start, end), {
          from: from ?? start.ancestor,
          to: end,
          releases: past.releases,
          pending: coming.sources,
        })
      : [];
  const all = [
    ...coming.sources,
    ...[...past.releases, ...stable].sort((a, b) => versions.compare(b.version, a.version)),
  ];
  const { sources, notices } =
    from === undefined
      ? { sources: all, notices: [] }
      : dropBackports(all, { from, line: past.line, versions, sections: config.sections, atTag });
  const selection = {
    from: (merged ? (from ?? start.ancestor) : latest) ?? null,
    to: unreleased ? null : (last ?? null),
    unreleased,
    merged,
    gaps: past.gaps,
    notices,
    sources,
    coming: coming.step?.version,
  };
  const cut = merged ? findCutEntries(start, config.sections) : [];
  return { selection, step: coming.step, problems: [...past.warnings, ...cut, ...coming.problems] };
}
