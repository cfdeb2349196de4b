import path from 'node:path';
import { FraglogError, orFail } from '../base/failure.js';
import type { Problem } from '../base/problem.js';
import { readSource } from '../files/folder.js';
import type { SourceFile } from '../base/source.js';
import { DEFAULT_PRERELEASE } from '../project/config/config.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { type HistoryFormat, parseHistory } from '../project/history/history.js';
import { findUpward, historyPath, openProject, type Project } from '../project/project.js';
import { DEFAULT_SECTIONS } from '../model/sections.js';
import { pep440Versions, semanticVersions } from '../model/versions.js';
import { historyProblems } from '../validator/history-checks.js';
import { isGateRule } from '../validator/rule-list.js';
import { Grader } from '../validator/grade.js';

export interface LintHistoryOptions {
  /** The default is the history of the project around the working folder. */
  path?: string | undefined;
  strict?: boolean | undefined;
  /** False for PEP 440. */
  semanticVersioning?: boolean | undefined;
}

function findHistoryProblems(read: () => SourceFile, format: HistoryFormat): Problem[] {
  try {
    return historyProblems(parseHistory(read(), format), format);
  } catch (error) {
    if (error instanceof FraglogError && error.causes.length > 0) return [...error.causes];
    throw error;
  }
}

/** The project whose history the file is, if there is one. */
async function openOwningProject(file: string): Promise<Project | undefined> {
  const root = findUpward(path.dirname(file), [CONFIG_PATH]);
  const project = root === undefined ? undefined : await openProject({ cwd: root });
  return project && path.dirname(historyPath(project)) === path.dirname(file) ? project : undefined;
}

/** A history needs no project around it; with one, its sections, versions, rules and ignore file count. */
export async function lintHistory(options: LintHistoryOptions): Promise<Problem[]> {
  const project =
    options.path === undefined
      ? await openProject()
      : await openOwningProject(path.resolve(options.path));
  const file = options.path === undefined ? historyPath(project!) : path.resolve(options.path);
  const read = (): SourceFile => {
    const source = orFail(project ? project.folder.read(file) : readSource(file), 'the history');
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
      (line) => !isGateRule(line.rule),
      (line) => line.path !== file,
    ),
  );
}
