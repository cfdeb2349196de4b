import { applyEdits, type Edit, type Problem } from '../../base/problem.js';
import { lineStart, nextLineStart } from '../../base/source.js';
import type { OldEntry } from '../../importers/importer.js';
import { keepMarkdownWords } from '../../markup/as-typed.js';
import { parseMarkdown } from '../../markup/markdown/parse-markdown.js';
import { cleanMarkdown } from '../../markup/markdown/write-clean.js';
import { type Markup, MARKUPS } from '../../markup/markups.js';
import { writeRst } from '../../markup/rst/write-rst.js';
import type { Block, MarkupFault } from '../../markup/text-tree.js';
import { findFamiliarSection } from '../../model/section-meanings.js';
import { labelForeignLinks } from '../../project/foreign-links.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import type { Project } from '../../project/project.js';
import { findRepositoryPage } from '../../project/repository-page.js';
import { noteImport, refuseImport } from '../../starter/not-imported.js';
import { MAX_ROUNDS } from '../../validator/fixes/apply.js';
import { MAX_FAULTS } from '../../validator/prose.js';
import type { ImportTarget } from './set-up.js';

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

function findSection({ kind }: OldEntry, { project, isNew }: ImportTarget): string | undefined {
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

/** Markdown has no errors: what the changelog cannot hold as markup, it holds as words. */
function isFatal({ kind }: MarkupFault, isMarkdown: boolean): boolean {
  return !isMarkdown || kind === 'too-complex' || kind === 'too-deep';
}

/** What `lint --fix` would make of RST. */
function mendRst(text: string, markup: Markup, rounds = MAX_ROUNDS): string {
  const fix = rounds > 0 ? markup.parse(text).faults.find((fault) => fault.fix)?.fix : undefined;
  return fix ? mendRst(applyEdits(text, fix), markup, rounds - 1) : text;
}

/** An image becomes a link, and the words behind an opening fence a line of code above it. */
function mendMarkdown(text: string): string {
  const edits = parseMarkdown(text).faults.flatMap(({ kind, start, end }): Edit[] => {
    const written = kind === 'unsupported-markdown' ? text.slice(start, end) : '';
    const [, fence, words] = /^([`~]{3,}[\w+#.-]+) +([^`]+)$/.exec(written) ?? [];
    const indent = text.slice(lineStart(text, start), start).replace(/[^>]/g, ' ');
    if (fence) {
      return [{ start, end, text: `\`${words}\`\n${indent.trimEnd()}\n${indent}${fence}` }];
    }
    return /^!\[[^\]]/.test(written) ? [{ start, end: start + 1, text: '' }] : [];
  });
  const mended = applyEdits(text, edits);
  // With a fault, all of the text is escaped anew.
  return parseMarkdown(mended).faults.length > 0
    ? mended
    : keepMarkdownWords(mended, parseMarkdown);
}

/** YAML can hold space at a line's end only in escapes. In Markdown it may be a line break. */
function trimLines(text: string, markup: Markup): string {
  const trim = (lines: string): string =>
    lines
      .split('\n')
      .map((line) => line.trimEnd())
      .join('\n');
  const trimmed = trim(text);
  if (trimmed === text || markup.name !== 'md') return trimmed;
  const withBreaks = trim(text.replace(/(?<=\S) {2,}(?=\n *\S)/g, '\\'));
  const wanted = markup.toRst(text);
  return markup.toRst(trimmed) !== wanted && markup.toRst(withBreaks) === wanted
    ? withBreaks
    : trimmed;
}

const pages = new WeakMap<Project, string | undefined>();

function findPage(project: Project): string | undefined {
  if (!pages.has(project)) {
    const manifest = readManifest(project.tree, project.ecosystem.manifests);
    pages.set(project, findRepositoryPage(project, manifest));
  }
  return pages.get(project);
}

/** An entry in the section and the markup of the project that it goes to. */
export function convertEntry(old: OldEntry, destination: ImportTarget): ConvertedEntry | Problem {
  const { markup, sections } = destination.project.config;
  const section = findSection(old, destination);
  if (section === undefined) return refuseImport(old.file, old.start, explainMissingSection(old));
  const isMarkdown = (old.markup ?? old.project.markup) === 'md';
  const isSameMarkup = isMarkdown === (markup.name === 'md');
  const source = isSameMarkup ? markup : MARKUPS[isMarkdown ? 'md' : 'sphinx'];
  const trimmed = trimLines(old.text, source);
  const text = isMarkdown
    ? mendMarkdown(labelForeignLinks(trimmed, source, () => findPage(destination.project)))
    : mendRst(trimmed, source);
  const entry = { ...old, text };
  const { blocks, faults } = source.parse(entry.text);
  if (faults.length === 0 && isSameMarkup) return { section, text: entry.text, warnings: [] };
  // No reader sees a hidden entry, so any text that keeps its words will do.
  const isHidden = section === sections.trivial;
  const fatal = faults.find((fault) => isFatal(fault, isMarkdown));
  if (fatal && !isHidden) {
    return refuseImport(
      entry.file,
      locateInOldFile(entry, fatal.start),
      `${fatal.message}; then import again`,
    );
  }
  const warnings = faults
    .slice(0, isHidden ? 0 : MAX_FAULTS)
    .map(({ start, message }) =>
      noteImport(
        entry.file,
        locateInOldFile(entry, start),
        `${message.replace(/;.*/, '')}; the new fragment has it as plain text, so look that over`,
      ),
    );
  const kept: Block[] = fatal ? [{ kind: 'code', language: '', text: entry.text }] : blocks;
  return { section, text: markup.name === 'md' ? writeMarkdown(kept) : writeRst(kept), warnings };
}
