import type { AuditOptions, AuditReport } from './api/audit.js';
import { checkOptions } from './api/check-options.js';
import type { ImpactOptions } from './api/impact.js';
import type {
  CheckOptions,
  CombineOptions,
  GenerateOptions,
  ImportOptions,
  InitOptions,
  LintHistoryOptions,
  LintOptions,
  NewOptions,
  NotesOptions,
  PluginInfo,
  ReleaseOptions,
  Status,
  VerifyOptions,
} from './api/options.js';
import { type Diagnostic, locate } from './base/diagnostic.js';
import {
  type ChangedFile,
  changesAnything,
  describeChange,
  type FileChange,
} from './files/change.js';
import type { DocumentFormat } from './generator/formats/format-table.js';
import type { ImpactDocument } from './generator/impact-model.js';
import type { CombinedDocument, NotesDocument, PortingGuideDocument } from './generator/model.js';
import { toAuditReport } from './jobs/audit/audit-report.js';
import { auditCollection } from './jobs/audit/audit.js';
import { checkBranch } from './jobs/check/check.js';
import { combineCollections } from './jobs/documents/combine.js';
import { projectNotes } from './jobs/documents/notes.js';
import { projectPortingGuide } from './jobs/documents/porting-guide.js';
import { generateChangelog } from './jobs/generate.js';
import { findImpact } from './jobs/impact/impact.js';
import { importFromOtherTools } from './jobs/import/import.js';
import { initProject } from './jobs/init/init.js';
import { lintHistory } from './jobs/lint-history.js';
import { lintProject } from './jobs/lint/lint.js';
import { requestFragments } from './jobs/new/request-fragments.js';
import { listPlugins } from './jobs/plugins.js';
import { reformatProject } from './jobs/reformat.js';
import { releaseAll } from './jobs/release/release.js';
import { projectStatus } from './jobs/status.js';
import { verifyProject } from './jobs/verify.js';
import type { ProjectOptions } from './project/options.js';

// The library's whole surface. docs/library.md describes it, and everything here is a promise.

export { FraglogError } from './base/failure.js';
export type {
  AuditOptions,
  AuditReport,
  ChangedFile,
  CheckOptions,
  CombinedDocument,
  CombineOptions,
  Diagnostic,
  DocumentFormat,
  GenerateOptions,
  ImpactDocument,
  ImpactOptions,
  ImportOptions,
  InitOptions,
  LintHistoryOptions,
  LintOptions,
  NewOptions,
  NotesDocument,
  NotesOptions,
  PluginInfo,
  PortingGuideDocument,
  ProjectOptions,
  ReleaseOptions,
  Status,
  VerifyOptions,
};

function changedFiles(changes: readonly FileChange[]): ChangedFile[] {
  return changes.filter(changesAnything).map(describeChange);
}

/** Starts a changelog. It overwrites nothing. */
export async function init(options: InitOptions = {}): Promise<{ files: ChangedFile[] }> {
  return { files: changedFiles(initProject(checkOptions(options)).changes) };
}

/** Converts another tool's settings and fragments. `problems` names what stays in place. */
export async function importProject(options: ImportOptions = {}): Promise<{
  tools: string[];
  files: ChangedFile[];
  problems: Diagnostic[];
  leftovers: { file: string; what: string }[];
}> {
  const { tools, changes, problems, leftovers } = await importFromOtherTools(checkOptions(options));
  return { tools, files: changedFiles(changes), problems: problems.map(locate), leftovers };
}

/** Writes a fragment, or one for each package. */
export async function newFragment(options: NewOptions): Promise<{ files: ChangedFile[] }> {
  const fragments = requestFragments(checkOptions(options, ['section', 'text']));
  return { files: fragments.map(({ file }) => ({ file, change: 'created' })) };
}

/** The gate for a pull request. */
export async function check(options: CheckOptions = {}): Promise<{ problems: Diagnostic[] }> {
  return { problems: checkBranch(checkOptions(options)).problems.map(locate) };
}

/** The gate before a tag. */
export async function verify(
  options: VerifyOptions = {},
): Promise<{ version: string; problems: Diagnostic[] }> {
  const { version, problems } = verifyProject(checkOptions(options));
  return { version, problems: problems.map(locate) };
}

/** Finds mistakes in the history. `fixed` lists the file if `fix` changed it. */
export async function lintChangelogYaml(
  options: LintHistoryOptions = {},
): Promise<{ problems: Diagnostic[]; fixed: string[] }> {
  const { problems, fixed } = await lintHistory(checkOptions(options));
  return { problems: problems.map(locate), fixed };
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
  // In the folder of a package that shares its version, `version` is that one, and all are listed.
  const isSingle = all.length === 1 && all[0]?.name === undefined;
  return {
    version: all.find(({ isAsked }) => isAsked)?.version ?? '',
    files: changedFiles(all.flatMap(({ changes }) => changes)),
    warnings: all.flatMap(({ warnings }) => warnings.map(locate)),
    ...(!isSingle && { packages: all.map(({ name = '', version }) => ({ name, version })) }),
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

/** One document for many collections. */
export async function combine(
  options: CombineOptions,
): Promise<{ document: CombinedDocument; text: string; warnings: Diagnostic[] }> {
  const { document, text, warnings } = combineCollections(
    checkOptions(options, ['collections', 'from'], ['portingGuide']),
  );
  return { document, text, warnings: warnings.map(locate) };
}

/** Rewrites the history in the configured style. `warnings` names what this drops. */
export async function reformat(
  options: ProjectOptions = {},
): Promise<{ files: ChangedFile[]; warnings: Diagnostic[] }> {
  const { changes, warnings } = await reformatProject(checkOptions(options));
  return { files: changedFiles(changes), warnings: warnings.map(locate) };
}
