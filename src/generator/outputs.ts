import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { type Problem, salvageFile } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import type { FileChange } from '../files/change.js';
import { Folder } from '../files/folder.js';
import { isStandardOutput, realPath, relativePath } from '../files/paths.js';
import type { Read } from '../files/tree.js';
import type { Release } from '../model/changes.js';
import { placeOfSetting } from '../project/config/config-file.js';
import type { Config } from '../project/config/config.js';
import { documentFiles } from '../project/config/document-files.js';
import { DEFAULT_LAYOUT, type Layout, versionParts } from '../project/config/output-settings.js';
import { confinedPath, type Project } from '../project/project.js';
import { refuseInput, type Workspace } from '../project/workspace.js';
import { allNotes, changelogDocument, wholePortingGuide } from './documents.js';
import { matchExtension, requireFormat, TEXT_FORMATS } from './formats/format-table.js';
import type { TextFormat } from './formats/format.js';
import { rstFormat } from './formats/rst.js';
import { type OwnTemplates, readOwnTemplates } from './liquid/templates.js';
import type { ReleaseNotes } from './model.js';
import type { OutputOptions } from './output-options.js';
import { render } from './render.js';
import type { Provenance } from './rendered/survey.js';
import { findPeoplesPart, type KeptDocument, updateDocument } from './rendered/update.js';

interface Target extends Layout {
  path: string;
  format: TextFormat;
}

export interface Rendered {
  changes: FileChange[];
  /** What the files say now, and would not say afterwards. */
  dropped: Problem[];
  warnings: Problem[];
}

/** For a file that the user names: by the flag, else by its name, else like the first output. */
function chooseChangelogFormat(
  { outputs }: Config,
  { output = '', outputFormat }: OutputOptions,
): TextFormat {
  const name = outputFormat ?? matchExtension(TEXT_FORMATS, output)?.name ?? outputs[0]?.format;
  return name === undefined ? rstFormat : requireFormat(TEXT_FORMATS, name);
}

function listTargets(
  { project, config }: Workspace,
  newest: string,
  { output, outputFormat }: OutputOptions,
): Target[] {
  if (output !== undefined) {
    const format = chooseChangelogFormat(config, { output, outputFormat });
    return [{ ...DEFAULT_LAYOUT, path: path.resolve(project.root, output), format }];
  }
  const outputs = config.outputs.filter(({ format }) => format === (outputFormat ?? format));
  if (outputs.length === 0 && outputFormat) {
    throw new FraglogError(
      `the config has no ${outputFormat} output; add one, or name a file with --output`,
    );
  }
  return outputs.map((each) => {
    const file = each.file.replaceAll('%s', versionParts(newest, each.filenameVersionDepth));
    const format = requireFormat(TEXT_FORMATS, each.format);
    return { ...each, format, path: confinedPath(project, file, each.place) };
  });
}

function describeProvenance(
  { config, history }: Workspace,
  { name, syntax }: TextFormat,
  own: OwnTemplates,
  template: string,
): Provenance {
  const recorded = history.releases.map(({ version }) => version);
  const hasOwnLayout = own.has(`${template}.liquid`) || own.has(`${template}.${name}.liquid`);
  return { config, syntax, recorded, ancestor: history.ancestor, hasOwnLayout };
}

type Layouter = Pick<KeptDocument, 'path' | 'provenance' | 'writer' | 'render' | 'isBodyOnly'>;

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
  const style = { isClean: config.cleanMarkdown, hasAnchors: !options.outputNoSectionIds };
  const isBodyOnly = options.onlyLatest ?? false;
  const layout = {
    summary_title: config.sections.summaryTitle,
    only_latest: isBodyOnly,
    global_toc: target.contents,
    per_release_toc: target.releaseContents,
  };
  return {
    path: target.path,
    provenance: describeProvenance(workspace, format, own, 'changelog'),
    writer: format.chooseChangelogWriter(style),
    isBodyOnly,
    render(releases, writer) {
      const shown = isBodyOnly ? releases.slice(0, 1) : releases;
      const document = changelogDocument(
        workspace,
        shown,
        history.ancestor,
        target.titleVersionDepth,
      );
      return render(document, { format: format.name, writer, own, layout }).text;
    },
  };
}

/** A call that asks for one particular file does not touch the configured guide. */
function findGuidePath(
  { project, config }: Workspace,
  { portingGuide, output, outputFormat, onlyLatest }: OutputOptions,
): string | undefined {
  if (portingGuide !== undefined) return path.resolve(project.root, portingGuide);
  if (
    config.portingGuide === undefined ||
    output !== undefined ||
    outputFormat !== undefined ||
    onlyLatest
  )
    return undefined;
  return confinedPath(
    project,
    config.portingGuide,
    placeOfSetting(config.source, 'fraglog', 'porting_guide'),
  );
}

function layOutGuide(
  workspace: Workspace,
  file: string,
  own: OwnTemplates,
  newest: string,
): { layouter: Layouter; warnings: Problem[] } {
  const format = matchExtension(TEXT_FORMATS, file);
  if (!format)
    throw new FraglogError(`the porting guide ${file} needs a name that ends in .rst or .md`);
  const { retirements, warnings } = workspace.catalog.readRetirements({ to: newest });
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

/** The user may name a file outside the project. What is not a regular file is the writer's to refuse. */
function readRenderedFile({ tree }: Project, file: string): Read<SourceFile> {
  const home = tree.contains(file) ? tree : new Folder(path.dirname(realPath(file)));
  return home.inspect(file) === 'file' ? home.read(file, LIMITS.renderedBytes) : undefined;
}

/** The changelogs and the porting guide for these releases, which are oldest first. */
export function renderOutputs(
  workspace: Workspace,
  releases: readonly Release[],
  options: OutputOptions,
): Rendered {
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
    guidePath === undefined ? undefined : layOutGuide(workspace, guidePath, own, newest);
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

/** The configured files that hold something which people wrote, with the versions of their releases. */
export function findHandWrittenFiles(
  workspace: Workspace,
  isWorthALook: (text: string) => boolean = () => true,
): { file: string; versions: string[] }[] {
  const { project, config } = workspace;
  return documentFiles(config).flatMap((name) => {
    const file = path.resolve(project.root, name);
    const output = config.outputs.find((candidate) => candidate.file === name);
    const format = output
      ? requireFormat(TEXT_FORMATS, output.format)
      : matchExtension(TEXT_FORMATS, name);
    const text = project.tree.contains(file)
      ? salvageFile(readRenderedFile(project, file))?.text
      : undefined;
    if (!text || !format || !isWorthALook(text)) return [];
    const template = name === config.portingGuide ? 'porting-guide' : 'changelog';
    const provenance = describeProvenance(
      workspace,
      format,
      readOwnTemplates(project.tree),
      template,
    );
    const parts = findPeoplesPart(text, provenance)?.theirs.parts;
    const versions =
      name === config.portingGuide ? [] : (parts ?? []).flatMap(({ version }) => version ?? []);
    return parts ? [{ file, versions }] : [];
  });
}

/** A document that is saved on request must not take the place of an input, or of what people wrote. */
export function refuseTarget(workspace: Workspace, file: string): void {
  refuseInput(workspace, file);
  if (findHandWrittenFiles(workspace).some((kept) => realPath(kept.file) === realPath(file)))
    throw new FraglogError(
      `${file} holds text that people wrote, and is never replaced; name another file`,
    );
}
