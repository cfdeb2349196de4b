import { FraglogError } from '../base/failure.js';
import type { Problem } from '../base/problem.js';
import { noteProgress } from '../base/progress.js';
import type { FileChange } from '../files/change.js';
import { isStandardOutput, relativePath } from '../files/paths.js';
import type { Release } from '../model/changes.js';
import { DEFAULT_LAYOUT } from '../project/config/output-settings.js';
import { type LoadedProject, refuseInput } from '../project/loaded-project.js';
import { allNotes, changelogDocument, wholePortingGuide } from './documents.js';
import { describeProvenance, readRenderedFile } from './existing/existing-files.js';
import { type KeptDocument, updateDocument } from './existing/update.js';
import { matchExtension, TEXT_FORMATS } from './formats/format-table.js';
import { fillHeading, makeHeadingStyler, styleLists } from './house-style.js';
import { listCompareLinks, writeOpening } from './keep-a-changelog.js';
import { EscapedText } from './liquid/filters.js';
import { type OwnTemplates, readOwnTemplates } from './liquid/templates.js';
import type { ReleaseNotes } from './model.js';
import type { OutputOptions } from './output-options.js';
import {
  chooseChangelogFormat,
  findGuidePath,
  listTargets,
  type OutputFile,
} from './output-targets.js';
import { dropOldRedirects } from './ranges/retirement-changes.js';
import { render } from './render.js';

export interface RenderedOutputs {
  changes: FileChange[];
  /** What the files say now, and would not say afterwards. */
  dropped: Problem[];
  warnings: Problem[];
}

type Layouter = Pick<
  KeptDocument,
  'path' | 'provenance' | 'writer' | 'render' | 'isBodyOnly' | 'opening' | 'makeStyler'
>;

function keepDocument(
  loaded: LoadedProject,
  releases: ReleaseNotes[],
  layouter: Layouter,
): KeptDocument {
  const { project, history } = loaded;
  const listKnown = (): string[] => {
    const before = allNotes(loaded, history.releases);
    const texts = before.flatMap(({ releases: heads, sections, additions }) => [
      ...heads.map(({ summary }) => summary ?? ''),
      ...sections.flatMap(({ entries }) => entries.map(({ text }) => text)),
      ...additions.flatMap(({ name, full_name, description }) =>
        [name, full_name].map((shown) => `${shown} - ${description ?? ''}`),
      ),
    ]);
    return before.length === 0 ? [] : [layouter.render(before, layouter.writer), ...texts];
  };
  return {
    ...layouter,
    releases,
    listKnown,
    historyName: relativePath(project.root, history.file.path),
  };
}

function layOutChangelog(
  loaded: LoadedProject,
  target: OutputFile,
  own: OwnTemplates,
  options: OutputOptions,
): Layouter {
  const { config, history } = loaded;
  const { format } = target;
  const style = {
    isClean: config.cleanMarkdown,
    isFormatted: config.keepsAChangelog,
    hasAnchors: !options.outputNoSectionIds,
  };
  const isBodyOnly = options.onlyLatest ?? false;
  const layout = {
    summary_title: config.sections.summaryTitle,
    keeps_a_changelog: config.keepsAChangelog,
    only_latest: isBodyOnly,
    global_toc: target.contents,
    per_release_toc: target.releaseContents,
  };
  const usual = format.chooseChangelogWriter(style);
  // Templates and bullets are markup, so they serve one format.
  const isStyled = format.name === config.outputs[0]?.format;
  return {
    path: target.path,
    provenance: describeProvenance(loaded, format, own, 'changelog'),
    writer: isStyled ? styleLists(usual, config) : usual,
    makeStyler: isStyled
      ? (releases, before) => makeHeadingStyler(config, format.name, usual, releases, before)
      : undefined,
    isBodyOnly,
    opening: config.keepsAChangelog && !isBodyOnly ? writeOpening(format) : undefined,
    render(releases, writer) {
      const shown = isBodyOnly ? releases.slice(0, 1) : releases;
      const document = changelogDocument(loaded, shown, history.ancestor, target.titleVersionDepth);
      const headings = shown.map((release) => fillHeading(config, format.name, release));
      const hasLinks = config.keepsAChangelog && format.name === 'md';
      const links = (hasLinks ? listCompareLinks(loaded, shown, target.path) : []).map(
        (line) => new EscapedText(line),
      );
      return render(document, {
        format: format.name,
        writer,
        own,
        layout: { ...layout, headings, links },
      }).text;
    },
  };
}

function layOutGuide(
  loaded: LoadedProject,
  file: string,
  own: OwnTemplates,
  sources: readonly Release[],
): { layouter: Layouter; warnings: Problem[] } {
  const format = matchExtension(TEXT_FORMATS, file);
  if (!format) {
    throw new FraglogError(`the porting guide ${file} needs a name that ends in .rst or .md`);
  }
  const { catalog, config, history } = loaded;
  const range = { from: history.ancestor, to: sources.at(-1)?.version };
  const { retirements: all, warnings } = catalog.readRetirements(range);
  const covered = { from: history.ancestor ?? null, sources };
  const retirements = dropOldRedirects(all, covered, config.sections.porting);
  const layouter: Layouter = {
    path: file,
    provenance: describeProvenance(loaded, format, own, 'porting-guide'),
    writer: format.writer,
    isBodyOnly: false,
    render(releases, writer) {
      const document = wholePortingGuide(loaded, releases, loaded.history.ancestor, retirements);
      return render(document, { format: format.name, writer, own, layout: { per_release: true } })
        .text;
    },
  };
  return { layouter, warnings };
}

/** The changelogs and the porting guide for these releases, which are oldest first. */
export function renderOutputs(
  loaded: LoadedProject,
  releases: readonly Release[],
  options: OutputOptions,
): RenderedOutputs {
  noteProgress('Rendering the changelog');
  const notes = allNotes(loaded, releases);
  const newest = releases.at(-1)?.version;
  if (newest === undefined) return { changes: [], dropped: [], warnings: [] };
  const own = readOwnTemplates(loaded.project.tree);
  const targets =
    options.output !== undefined && isStandardOutput(options.output)
      ? []
      : listTargets(loaded, newest, options);
  const guidePath = findGuidePath(loaded, options);
  const guide = guidePath === undefined ? undefined : layOutGuide(loaded, guidePath, own, releases);
  const layouters = [
    ...targets.map((target) => layOutChangelog(loaded, target, own, options)),
    ...(guide ? [guide.layouter] : []),
  ];
  for (const { path: file } of layouters) refuseInput(loaded, file);
  const updates = layouters.map((layouter) =>
    updateDocument(
      readRenderedFile(loaded.project, layouter.path),
      keepDocument(loaded, notes, layouter),
    ),
  );
  return {
    changes: updates.map(({ change }) => change),
    dropped: updates.flatMap(({ dropped }) => dropped),
    warnings: guide?.warnings ?? [],
  };
}

/** The changelog as a text of its own, for standard output. */
export function renderChangelog(
  loaded: LoadedProject,
  releases: readonly Release[],
  options: OutputOptions,
): string {
  const { project, config } = loaded;
  const target = {
    ...DEFAULT_LAYOUT,
    path: project.root,
    format: chooseChangelogFormat(config, options),
  };
  const layouter = layOutChangelog(loaded, target, readOwnTemplates(project.tree), options);
  return layouter.render(allNotes(loaded, releases), layouter.writer);
}
