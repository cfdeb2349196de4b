import type { Problem } from '../../base/problem.js';
import { nextLineStart } from '../../base/source.js';
import { noteImport, type OldEntry, refuseImport } from '../../importers/importer.js';
import { escapeClean } from '../../markup/markdown/escape.js';
import { cleanMarkdown } from '../../markup/markdown/write-clean.js';
import { MARKUPS } from '../../markup/markups.js';
import { escapeRst } from '../../markup/rst/write-inline.js';
import { writeRst } from '../../markup/rst/write-rst.js';
import type { Block, FaultKind } from '../../markup/text-tree.js';
import { findFamiliarSection } from '../../model/section-meanings.js';
import type { Destination } from './set-up.js';

/** Markdown that the changelog cannot hold as markup, and can as words. */
const KEPT_AS_TEXT: readonly FaultKind[] = ['raw-html', 'unsupported-markdown'];

export interface ConvertedEntry {
  section: string;
  text: string;
  warnings: Problem[];
}

/** The start of the line in the old file that holds an offset of the entry. */
function locateInOldFile({ file, start, text }: OldEntry, offset: number): number {
  const breaks = text.slice(0, offset).match(/\n/g) ?? [];
  return breaks.reduce((at) => nextLineStart(file.text, at), start);
}

function findSection({ kind }: OldEntry, { project, isNew }: Destination): string | undefined {
  const { titles, summary, trivial } = project.config.sections;
  if (kind === 'summary') return summary;
  if (kind.isHidden) return trivial;
  const byTitle = [...titles].find(([, title]) => title === kind.title)?.[0];
  if (titles.has(kind.name) && (isNew || byTitle === undefined)) return kind.name;
  return (
    byTitle ?? findFamiliarSection(kind.name, titles) ?? findFamiliarSection(kind.title, titles)
  );
}

function explainMissingSection({ kind }: OldEntry): string {
  const wanted =
    kind === 'summary' || kind.isHidden
      ? 'set "trivial_section_name"'
      : `add "${kind.name}" to "sections"`;
  return `fraglog's config has no section for this entry; ${wanted} there, and import again`;
}

function writeMarkdown(blocks: readonly Block[]): string {
  return cleanMarkdown(blocks.filter(({ kind }) => kind !== 'rule'));
}

/** An entry in the section and the markup of the project that it goes to. */
export function convertEntry(entry: OldEntry, destination: Destination): ConvertedEntry | Problem {
  const { markup, sections } = destination.project.config;
  const section = findSection(entry, destination);
  if (section === undefined)
    return refuseImport(entry.file, entry.start, explainMissingSection(entry));
  const isMarkdown = (entry.markup ?? entry.project.markup) === 'md';
  const isSameMarkup = isMarkdown === (markup.name === 'md');
  const { blocks, faults } = (isSameMarkup ? markup : MARKUPS[isMarkdown ? 'md' : 'sphinx']).parse(
    entry.text,
  );
  const [fault] = faults;
  if (!fault && isSameMarkup) return { section, text: entry.text, warnings: [] };
  // No reader sees a hidden entry, so any text that keeps its words will do.
  const isHidden = section === sections.trivial;
  const fatal = faults.find(({ kind }) => !KEPT_AS_TEXT.includes(kind));
  if (fatal && isHidden)
    return {
      section,
      text: markup.name === 'md' ? escapeClean(entry.text) : escapeRst(entry.text),
      warnings: [],
    };
  if (fatal) {
    return refuseImport(
      entry.file,
      locateInOldFile(entry, fatal.start),
      `${fatal.message}; then import again`,
    );
  }
  const warnings = (fault && !isHidden ? [fault] : []).map(({ start, message }) =>
    noteImport(
      entry.file,
      locateInOldFile(entry, start),
      `${message.replace(/;.*/, '')}, so the new fragment has it as plain text; look that over`,
    ),
  );
  return {
    section,
    text: markup.name === 'md' ? writeMarkdown(blocks) : writeRst(blocks),
    warnings,
  };
}
