import type { Selector } from '../../api/selector.js';
import {
  notesDocument,
  portingGuideDocument,
  type Selection,
  type SourceChanges,
} from '../../generator/documents.js';
import { pendingSource } from '../../generator/release-source.js';
import { writeProjectDocument } from '../../generator/write-document.js';
import { openProject } from '../../loader/open-project.js';
import { isEmpty } from '../../model/changes.js';
import type { Level } from '../../model/levels.js';
import { forecastChanges } from '../../planner/forecast.js';
import { latestVersion } from '../../project/history/history.js';
import { type LoadedProject, loadProject } from '../../project/loaded-project.js';
import type { ProjectOptions } from '../../project/options.js';
import type { VersionBump } from '../../release/next-version.js';
import type { PendingChanges } from '../../release/pending-changes.js';
import { select } from './selection.js';
import { estimateSourceChanges, readSourceChanges } from './source-changes.js';

/**
 * A release, or changes on their way to one, as a workflow wants them. Both documents are Markdown.
 */
export interface Preview {
  version: string | undefined;
  bump: Level | undefined;
  notes: string;
  portingGuide: string;
}

/** The step from one version to the next, by their numbers. */
function stepBetween(
  { config: { versions } }: LoadedProject,
  from: string | null,
  to: string,
): Level {
  const previous = from === null ? undefined : versions.parts(from);
  const before = previous?.isEarly ? undefined : previous?.numbers;
  const after = versions.parts(to).numbers;
  const place = before
    ? after.findIndex((number, index) => number !== before[index])
    : after.findLastIndex((number) => number > 0);
  return place === 0 ? 'major' : place === 1 ? 'minor' : 'patch';
}

/**
 * `coming` is the step of what is pending. It is left out where there is no entry to ask for it.
 */
function renderPreview(
  loaded: LoadedProject,
  selection: Selection,
  coming: VersionBump | undefined,
  changes: SourceChanges,
): Preview {
  const { from, to, sources } = selection;
  const asked = sources.every(isEmpty) ? undefined : coming;
  const step = to === null ? asked : { version: to, bump: stepBetween(loaded, from, to) };
  const notes = notesDocument(loaded, selection, () => changes.retirements);
  return {
    version: step?.version,
    bump: step?.bump,
    notes: writeProjectDocument(loaded, notes),
    portingGuide: writeProjectDocument(loaded, portingGuideDocument(loaded, selection, changes)),
  };
}

/** A part of what is pending, as if it were all. */
export function previewPending(loaded: LoadedProject, pending: PendingChanges): Preview {
  const { changes, step } = forecastChanges(loaded, pending);
  const from = latestVersion(loaded.history) ?? null;
  const sources = [pendingSource(changes)];
  const selection = {
    from,
    to: null,
    unreleased: true,
    merged: false,
    gaps: [],
    notices: [],
    sources,
  };
  return renderPreview(loaded, selection, step, estimateSourceChanges(loaded, selection));
}

export function previewSelection(options: ProjectOptions & Selector): Preview {
  const loaded = loadProject(openProject(options));
  const { selection, step } = select(loaded, options);
  return renderPreview(loaded, selection, step, readSourceChanges(loaded, selection));
}
