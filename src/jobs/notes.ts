import { notesDocument, portingGuideDocument } from '../generator/documents.js';
import { writeDocument } from '../generator/formats.js';
import type {
  DocumentFormat,
  NotesDocument,
  PortingGuideDocument,
  ReleaseDocument,
} from '../generator/model.js';
import { readOwnTemplates } from '../generator/liquid/templates.js';
import type { Problem } from '../base/problem.js';
import { openRecognizedProject } from '../project/project.js';
import { select } from './shared/selection.js';
import type { NotesOptions } from './shared/types.js';
import { Grader } from '../validator/grade.js';
import { readWorkspace, type Workspace } from '../project/workspace.js';

export interface Reading<Document extends ReleaseDocument> {
  document: Document;
  text: string;
  warnings: Problem[];
  /** Fails if the text must not be saved at this path. */
  checkTarget?: (file: string) => Promise<void>;
}

export function writeForProject(
  { project, config }: Workspace,
  document: ReleaseDocument,
  format: DocumentFormat = 'md',
): Promise<string> {
  return writeDocument(document, format, readOwnTemplates(project.folder), {
    summary_title: config.sections.summaryTitle,
  });
}

async function reading<Document extends NotesDocument | PortingGuideDocument>(
  workspace: Workspace,
  document: Document,
  problems: Problem[],
  { format, strict, unreleased }: NotesOptions,
): Promise<Reading<Document>> {
  const grader = new Grader(workspace.project, { strict, guardsWords: true });
  const warnings =
    unreleased && !strict ? grader.foretell(problems) : grader.pass(problems, document.gaps);
  const text = await writeForProject(workspace, document, format);
  const checkTarget = async (file: string): Promise<void> =>
    (await import('../generator/outputs.js')).refuseTarget(workspace, file);
  return { document, text, warnings, checkTarget };
}

export async function projectNotes(options: NotesOptions): Promise<Reading<NotesDocument>> {
  const workspace = readWorkspace(await openRecognizedProject(options));
  const { selection, problems } = await select(workspace, options);
  return reading(workspace, notesDocument(workspace, selection), problems, options);
}

export async function projectPortingGuide(
  options: NotesOptions,
): Promise<Reading<PortingGuideDocument>> {
  const workspace = readWorkspace(await openRecognizedProject(options));
  const { selection, problems } = await select(workspace, options);
  const { readRetirements } = await import('../ansible/retirements.js');
  const from = options.from === undefined ? undefined : (selection.from ?? undefined);
  const table = readRetirements(workspace, { from, to: selection.to ?? undefined });
  const document = portingGuideDocument(workspace, selection, table.retirements);
  return reading(workspace, document, [...problems, ...table.warnings], options);
}
