import { notesDocument, portingGuideDocument, type Selection } from '../generator/documents.js';
import { pendingSource } from '../generator/release-notes.js';
import { isEmpty, noChanges } from '../model/changes.js';
import { latestVersion } from '../project/history/history.js';
import type { Level } from '../model/levels.js';
import type { ProjectOptions } from '../project/options.js';
import { openProject } from '../project/project.js';
import type { Step } from '../release/next-version.js';
import type { Material } from './shared/pending.js';
import { forecastChanges } from './shared/planning.js';
import { writeForProject } from './notes.js';
import { readRetirements } from '../ansible/retirements.js';
import { select } from './shared/selection.js';
import type { Selector } from './shared/selector.js';
import { readWorkspace, type Workspace } from '../project/workspace.js';

/** A release, or changes on their way to one, as a workflow wants them. Both documents are Markdown. */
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

/** `coming` is the step of what is pending. It is left out where there is no entry to ask for it. */
async function renderPreview(
  workspace: Workspace,
  selection: Selection,
  coming: Step | undefined,
): Promise<Preview> {
  const { from, to, sources } = selection;
  const asked = sources.every(isEmpty) ? undefined : coming;
  const step = to === null ? asked : { version: to, bump: stepBetween(workspace, from, to) };
  const { retirements } = readRetirements(workspace, { to: to ?? undefined });
  return {
    version: step?.version,
    bump: step?.bump,
    notes: await writeForProject(workspace, notesDocument(workspace, selection)),
    portingGuide: await writeForProject(
      workspace,
      portingGuideDocument(workspace, selection, retirements),
    ),
  };
}

/** A part of what is pending, as if it were all. */
export async function previewPending(workspace: Workspace, material: Material): Promise<Preview> {
  const { changes = noChanges(), step } = forecastChanges(workspace, material);
  const from = latestVersion(workspace.history) ?? null;
  const sources = [pendingSource(changes)];
  return renderPreview(
    workspace,
    { from, to: null, unreleased: true, merged: false, gaps: [], sources },
    step,
  );
}

export async function previewSelection(options: ProjectOptions & Selector): Promise<Preview> {
  const workspace = readWorkspace(await openProject(options));
  const { selection, step } = await select(workspace, options);
  return renderPreview(workspace, selection, step);
}
