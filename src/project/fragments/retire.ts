import path from 'node:path';
import { FraglogError, orFail } from '../../base/failure.js';
import { FILE_START, makeProblem } from '../../base/problem.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import { deleted, type FileChange } from '../../files/change.js';
import { realPath } from '../../files/paths.js';
import { emitYaml, type YamlOut } from '../../yaml/write/emit.js';
import type { Config } from '../config/config.js';
import { archiveRule } from '../project-rules.js';
import { archiveFolder, fragmentsFolder, type Project, unpublishedFolder } from '../project.js';
import type { Fragment } from './fragments.js';
import type { FragmentState } from './states.js';

export function fragmentText({ keepsAChangelog }: Config, sections: Map<string, YamlOut>): string {
  const style = {
    nice: true,
    indentLists: true,
    step: 2,
    asTyped: true,
    isFormatted: keepsAChangelog,
  };
  return `---\n${emitYaml(sections, style)}`;
}

/** Saves a file under a new path, unless a different one is there. */
function saveAs(project: Project, file: SourceFile, target: string): FileChange {
  const before = orFail(project.tree.read(target), 'the archive');
  if (before && before.text !== file.text) {
    const message =
      'a different file of this name is already here, and is never overwritten; rename one of the two';
    throw new FraglogError(`cannot save ${path.basename(target)}`, [
      makeProblem(archiveRule, before, FILE_START, message),
    ]);
  }
  return { path: target, before, after: { ...file, path: target }, modeFrom: file.path };
}

export interface RetiredFragments {
  /** In the archive. */
  copies: FileChange[];
  /** Where there is no archive, the copies of fragments whose words are not all released. */
  unpublished: FileChange[];
  removals: FileChange[];
}

export function retireFragments(
  project: Project,
  version: string,
  taken: readonly FragmentState[],
  holdsUnpublished: (fragment: Fragment) => boolean,
): RetiredFragments {
  const archive = archiveFolder(project, version);
  const stay =
    project.config.keepFragments ||
    (archive && realPath(archive) === realPath(fragmentsFolder(project)));
  const fragments = stay ? [] : taken.map(({ fragment }) => fragment);
  const copy = ({ file, name }: Fragment, folder: string): FileChange =>
    saveAs(project, file, path.join(folder, name));
  const atRisk = archive === undefined ? fragments.filter(holdsUnpublished) : [];
  return {
    copies: archive === undefined ? [] : fragments.map((fragment) => copy(fragment, archive)),
    unpublished: atRisk.map((fragment) => copy(fragment, unpublishedFolder(project, version))),
    removals: fragments.map(({ file }) => deleted(file)),
  };
}

/**
 * Where fragments are kept or archived, `--summary` gets a fragment too. Otherwise the next refresh
 * would drop it.
 */
export function summaryFragment(
  project: Project,
  version: string,
  summary: string,
): FileChange | undefined {
  const folder = project.config.keepFragments
    ? fragmentsFolder(project)
    : archiveFolder(project, version);
  if (folder === undefined) return undefined;
  const target = path.join(folder, `${version}-summary.yml`);
  return saveAs(
    project,
    makeSource(
      target,
      fragmentText(project.config, new Map([[project.config.sections.summary, summary]])),
    ),
    target,
  );
}
