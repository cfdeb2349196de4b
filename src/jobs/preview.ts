import {
  notesDocument,
  portingGuideDocument,
  type Selection,
  type SourceChanges,
} from '../generator/documents.js';
import { pendingSource } from '../generator/release-notes.js';
import { writeProjectDocument } from '../generator/write-document.js';
import { isEmpty } from '../model/changes.js';
import type { Level } from '../model/levels.js';
import { latestVersion } from '../project/history/history.js';
import type { ProjectOptions } from '../project/options.js';
import { readWorkspace, type Workspace } from '../project/workspace.js';
import type { Material } from '../release/forecast.js';
import type { Step } from '../release/next-version.js';
import { openProject } from './shared/open-project.js';
import { forecastChanges } from './shared/planning.js';
import { select } from './shared/selection.js';
import type { Selector } from './shared/selector.js';
import { estimateSourceChanges, readSourceChanges } from './shared/source-changes.js';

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
function stepBetween({ config: { versions } }: Workspace, from: string | null, to: string): Level {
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
  workspace: Workspace,
  selection: Selection,
  coming: Step | undefined,
  changes: SourceChanges,
): Preview {
  const { from, to, sources } = selection;
  const asked = sources.every(isEmpty) ? undefined : coming;
  const step = to === null ? asked : { version: to, bump: stepBetween(workspace, from, to) };
  const notes = notesDocument(workspace, selection, () => changes.retirements);
  return {
    version: step?.version,
    bump: step?.bump,
    notes: writeProjectDocument(workspace, notes),
    portingGuide: writeProjectDocument(
      workspace,
      portingGuideDocument(workspace, selection, changes),
    ),
  };
}

/** A part of what is pending, as if it were all. */
export function previewPending(workspace: Workspace, material: Material): Preview {
  const { changes, step } = forecastChanges(workspace, material);
  const from = latestVersion(workspace.history) ?? null;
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
  return renderPreview(workspace, selection, step, estimateSourceChanges(workspace, selection));
}

export function previewSelection(options: ProjectOptions & Selector): Preview {
  const workspace = readWorkspace(openProject(options));
  const { selection, step } = select(workspace, options);
  return renderPreview(workspace, selection, step, readSourceChanges(workspace, selection));
}
