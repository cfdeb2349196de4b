import { FraglogError } from '../base/failure.js';
import type { Problem } from '../base/problem.js';
import { noteProgress } from '../base/progress.js';
import type { FileChange } from '../files/change.js';
import { isStandardOutput, relativePath } from '../files/paths.js';
import type { Release } from '../model/changes.js';
import { DEFAULT_LAYOUT } from '../project/config/output-settings.js';
import { refuseInput, type Workspace } from '../project/workspace.js';
import { allNotes, changelogDocument, wholePortingGuide } from './documents.js';
import { matchExtension, TEXT_FORMATS } from './formats/format-table.js';
import { fillHeading, listCompareLinks, writeOpening } from './keep-a-changelog.js';
import { Written } from './liquid/filters.js';
import { type OwnTemplates, readOwnTemplates } from './liquid/templates.js';
import type { ReleaseNotes } from './model.js';
import type { OutputOptions } from './output-options.js';
import {
  chooseChangelogFormat,
  findGuidePath,
  listTargets,
  type Target,
} from './output-targets.js';
import { render } from './render.js';
import { describeProvenance, readRenderedFile } from './rendered/existing-files.js';
import { type KeptDocument, updateDocument } from './rendered/update.js';
import { dropOldRedirects } from './retirement-changes.js';

export interface Rendered {
  changes: FileChange[];
  /** What the files say now, and would not say afterwards. */
  dropped: Problem[];
  warnings: Problem[];
}

type Layouter = Pick<
  KeptDocument,
  'path' | 'provenance' | 'writer' | 'render' | 'isBodyOnly' | 'opening'
>;

function keepDocument(
  workspace: Workspace,
  releases: ReleaseNotes[],
  layouter: Layouter,
): KeptDocument {
  const { project, history } = workspace;
  const listKnown = (): string[] => {
    const before = allNotes(workspace, history.releases);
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
  workspace: Workspace,
  target: Target,
  own: OwnTemplates,
  options: OutputOptions,
): Layouter {
  const { config, history } = workspace;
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
  return {
    path: target.path,
    provenance: describeProvenance(workspace, format, own, 'changelog'),
    writer: format.chooseChangelogWriter(style),
    isBodyOnly,
    opening: config.keepsAChangelog && !isBodyOnly ? writeOpening(format) : undefined,
    render(releases, writer) {
      const shown = isBodyOnly ? releases.slice(0, 1) : releases;
      const document = changelogDocument(
        workspace,
        shown,
        history.ancestor,
        target.titleVersionDepth,
      );
      const headings = shown.map((release) => fillHeading(config, format.name, release));
      const hasLinks = config.keepsAChangelog && format.name === 'md';
      const links = (hasLinks ? listCompareLinks(workspace, shown) : []).map(
        (line) => new Written(line),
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
  workspace: Workspace,
  file: string,
  own: OwnTemplates,
  sources: readonly Release[],
): { layouter: Layouter; warnings: Problem[] } {
  const format = matchExtension(TEXT_FORMATS, file);
  if (!format) {
    throw new FraglogError(`the porting guide ${file} needs a name that ends in .rst or .md`);
  }
  const { catalog, config, history } = workspace;
  const range = { from: history.ancestor, to: sources.at(-1)?.version };
  const { retirements: all, warnings } = catalog.readRetirements(range);
  const covered = { from: history.ancestor ?? null, sources };
  const retirements = dropOldRedirects(all, covered, config.sections.porting);
  const layouter: Layouter = {
    path: file,
    provenance: describeProvenance(workspace, format, own, 'porting-guide'),
    writer: format.writer,
    isBodyOnly: false,
    render(releases, writer) {
      const document = wholePortingGuide(
        workspace,
        releases,
        workspace.history.ancestor,
        retirements,
      );
      return render(document, { format: format.name, writer, own, layout: { per_release: true } })
        .text;
    },
  };
  return { layouter, warnings };
}

/** The changelogs and the porting guide for these releases, which are oldest first. */
export function renderOutputs(
  workspace: Workspace,
  releases: readonly Release[],
  options: OutputOptions,
): Rendered {
  noteProgress('Rendering the changelog');
  const notes = allNotes(workspace, releases);
  const newest = releases.at(-1)?.version;
  if (newest === undefined) return { changes: [], dropped: [], warnings: [] };
  const own = readOwnTemplates(workspace.project.tree);
  const targets =
    options.output !== undefined && isStandardOutput(options.output)
      ? []
      : listTargets(workspace, newest, options);
  const guidePath = findGuidePath(workspace, options);
  const guide =
    guidePath === undefined ? undefined : layOutGuide(workspace, guidePath, own, releases);
  const layouters = [
    ...targets.map((target) => layOutChangelog(workspace, target, own, options)),
    ...(guide ? [guide.layouter] : []),
  ];
  for (const { path: file } of layouters) refuseInput(workspace, file);
  const updates = layouters.map((layouter) =>
    updateDocument(
      readRenderedFile(workspace.project, layouter.path),
      keepDocument(workspace, notes, layouter),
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
  workspace: Workspace,
  releases: readonly Release[],
  options: OutputOptions,
): string {
  const { project, config } = workspace;
  const target = {
    ...DEFAULT_LAYOUT,
    path: project.root,
    format: chooseChangelogFormat(config, options),
  };
  const layouter = layOutChangelog(workspace, target, readOwnTemplates(project.tree), options);
  return layouter.render(allNotes(workspace, releases), layouter.writer);
}
