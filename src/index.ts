import { type Diagnostic, locate } from './base/diagnostic.js';
import {
  type ChangedFile,
  changesAnything,
  describeChange,
  type FileChange,
} from './files/change.js';
import type { DocumentFormat } from './generator/formats/format-table.js';
import type { ImpactDocument } from './generator/impact-model.js';
import type { NotesDocument, PortingGuideDocument } from './generator/model.js';
import { toAuditReport } from './jobs/audit/audit-report.js';
import { auditCollection } from './jobs/audit/audit.js';
import { generateChangelog } from './jobs/generate.js';
import { findImpact } from './jobs/impact/impact.js';
import { lintProject } from './jobs/lint.js';
import { projectNotes } from './jobs/notes.js';
import { listPlugins } from './jobs/plugins.js';
import { projectPortingGuide } from './jobs/porting-guide.js';
import { releaseAll } from './jobs/release/release-packages.js';
import type { AuditOptions, AuditReport } from './jobs/shared/audit-types.js';
import { checkOptions } from './jobs/shared/check-options.js';
import type { ImpactOptions } from './jobs/shared/impact-types.js';
import type {
  GenerateOptions,
  LintOptions,
  NotesOptions,
  PluginInfo,
  ReleaseOptions,
  Status,
} from './jobs/shared/types.js';
import { projectStatus } from './jobs/status.js';
import type { ProjectOptions } from './project/options.js';

// The library's whole surface. docs/library.md describes it, and everything here is a promise.

export { FraglogError } from './base/failure.js';
export type {
  AuditOptions,
  AuditReport,
  ChangedFile,
  Diagnostic,
  DocumentFormat,
  GenerateOptions,
  ImpactDocument,
  ImpactOptions,
  LintOptions,
  NotesDocument,
  NotesOptions,
};
export type { PluginInfo, PortingGuideDocument, ProjectOptions, ReleaseOptions, Status };

function changedFiles(changes: readonly FileChange[]): ChangedFile[] {
  return changes.filter(changesAnything).map(describeChange);
}

/** Finds mistakes in fragments. `fixed` lists the files that `fix` changed. */
export async function lint(
  options: LintOptions = {},
): Promise<{ problems: Diagnostic[]; fixed: string[] }> {
  const { problems, fixed } = lintProject(checkOptions(options));
  return { problems: problems.map(locate), fixed };
}

/** Lists every documented plugin and role. */
export async function plugins(
  options: Pick<ProjectOptions, 'cwd' | 'strict'> = {},
): Promise<{ plugins: PluginInfo[]; warnings: Diagnostic[] }> {
  const result = listPlugins(checkOptions(options));
  return { plugins: result.plugins, warnings: result.warnings.map(locate) };
}

/** Tells what is pending, and the version that it asks for. */
export async function status(
  options: ProjectOptions = {},
): Promise<{ status: Status; warnings: Diagnostic[] }> {
  const result = projectStatus(checkOptions(options));
  return { status: result.status, warnings: result.warnings.map(locate) };
}

/** Compares a collection's plugins and options at two points with what its changelog says. */
export async function audit(options: AuditOptions = {}): Promise<AuditReport> {
  return toAuditReport(auditCollection(checkOptions(options)));
}

/** Tells what an upgrade of collections does to a repository of playbooks. */
export async function impact(options: ImpactOptions): Promise<{
  document: ImpactDocument;
  text: string;
  problems: Diagnostic[];
  warnings: Diagnostic[];
}> {
  const { document, write, problems, warnings } = findImpact(checkOptions(options, ['from']));
  return {
    document,
    text: write(options.format ?? 'md'),
    problems: problems.map(locate),
    warnings: warnings.map(locate),
  };
}

/**
 * Cuts a release. With `dryRun`, `files` lists what would change. At a root that lists packages,
 * `version` is empty, and `packages` has each one's.
 */
export async function release(options: ReleaseOptions): Promise<{
  version: string;
  files: ChangedFile[];
  warnings: Diagnostic[];
  packages?: { name: string; version: string }[];
}> {
  const all = await releaseAll(checkOptions(options, ['date']));
  const single = all.find(({ name }) => name === undefined);
  return {
    version: single?.version ?? '',
    files: changedFiles(all.flatMap(({ changes }) => changes)),
    warnings: all.flatMap(({ warnings }) => warnings.map(locate)),
    ...(!single && { packages: all.map(({ name = '', version }) => ({ name, version })) }),
  };
}

/** Writes the changelog again from the history. */
export async function generate(
  options: GenerateOptions = {},
): Promise<{ files: ChangedFile[]; warnings: Diagnostic[]; text?: string }> {
  const { changes, warnings, text } = await generateChangelog(checkOptions(options));
  return {
    files: changedFiles(changes),
    warnings: warnings.map(locate),
    ...(text !== undefined && { text }),
  };
}

/** The notes of one release, of a range, or of what is pending. */
export async function notes(
  options: NotesOptions = {},
): Promise<{ document: NotesDocument; text: string; warnings: Diagnostic[] }> {
  const { document, text, warnings } = projectNotes(checkOptions(options));
  return { document, text, warnings: warnings.map(locate) };
}

/** What users must do to upgrade, for the same selectors as `notes`. */
export async function portingGuide(
  options: NotesOptions = {},
): Promise<{ document: PortingGuideDocument; text: string; warnings: Diagnostic[] }> {
  const { document, text, warnings } = projectPortingGuide(checkOptions(options));
  return { document, text, warnings: warnings.map(locate) };
}
