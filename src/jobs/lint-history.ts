import path from 'node:path';
import { FraglogError, orFail } from '../base/failure.js';
import type { Problem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { readSource } from '../files/folder.js';
import { DEFAULT_SECTIONS } from '../model/sections.js';
import { pep440Versions, semanticVersions } from '../model/versions.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { DEFAULT_PRERELEASE } from '../project/config/config.js';
import { type HistoryFormat, parseHistory } from '../project/history/history.js';
import { findUpward, historyPath, type Project } from '../project/project.js';
import { Grader } from '../validator/grade.js';
import { checkHistory } from '../validator/history-linter.js';
import { isFragmentRule, isHistoryRule } from '../validator/rule-table.js';
import { openProject } from './shared/open-project.js';

export interface LintHistoryOptions {
  /** The default is the history of the project around the working folder. */
  path?: string | undefined;
  strict?: boolean | undefined;
  /** False for PEP 440. */
  semanticVersioning?: boolean | undefined;
}

function findHistoryProblems(read: () => SourceFile, format: HistoryFormat): Problem[] {
  try {
    return checkHistory(parseHistory(read(), format), format);
  } catch (error) {
    if (error instanceof FraglogError && error.causes.length > 0) return [...error.causes];
    throw error;
  }
}

/** The project whose history the file is, if there is one. */
function openOwningProject(file: string): Project | undefined {
  const root = findUpward(path.dirname(file), [CONFIG_PATH]);
  const project = root === undefined ? undefined : openProject({ cwd: root });
  return project && path.dirname(historyPath(project)) === path.dirname(file) ? project : undefined;
}

function locateHistory(given: string | undefined): { project: Project | undefined; file: string } {
  if (given !== undefined)
    return { project: openOwningProject(path.resolve(given)), file: path.resolve(given) };
  const project = openProject();
  return { project, file: historyPath(project) };
}

/** A history needs no project around it; with one, its sections, versions, rules and ignore file count. */
export function lintHistory(options: LintHistoryOptions): Problem[] {
  const { project, file } = locateHistory(options.path);
  const read = (): SourceFile => {
    const source = orFail(project ? project.tree.read(file) : readSource(file), 'the history');
    if (!source)
      throw new FraglogError(`there is no file ${file}; check the path, or cut a first release`);
    return source;
  };
  const configured = project?.recognized ? project.config.versions : semanticVersions();
  const versions =
    options.semanticVersioning === false ? pep440Versions(DEFAULT_PRERELEASE) : configured;
  const found = findHistoryProblems(read, {
    sections: project?.config.sections ?? DEFAULT_SECTIONS,
    versions,
  });
  return new Grader(project, options).gradeWithIgnoreFile(found, (ignore) =>
    ignore.stale(
      (line) => isFragmentRule(line.rule) || isHistoryRule(line.rule),
      (line) => line.path !== file,
    ),
  );
}
