import path from 'node:path';
import type { LintHistoryOptions } from '../api/options.js';
import { FraglogError } from '../base/failure.js';
import { isProblem, type Problem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { edited } from '../files/change.js';
import { findUpward, readSource } from '../files/folder.js';
import { refuseMissingFile } from '../files/tree.js';
import { applyChanges } from '../files/write.js';
import { openPackages } from '../loader/open-packages.js';
import { openProject } from '../loader/open-project.js';
import { DEFAULT_SECTIONS } from '../model/sections.js';
import { pep440Versions, semanticVersions } from '../model/versions.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { DEFAULT_PRERELEASE } from '../project/config/config.js';
import { type History, type HistoryFormat, parseHistory } from '../project/history/history.js';
import { openCatalog } from '../project/loaded-project.js';
import { whileLocked } from '../project/locked.js';
import { historyPath, type Project } from '../project/project.js';
import { fixHistory } from '../validator/fixes/fix-history.js';
import { Grader } from '../validator/grade.js';
import { checkHistory } from '../validator/history-linter.js';
import { isFragmentRule, isHistoryRule } from '../validator/rule-table.js';

interface Outcome {
  problems: Problem[];
  /** The file, if `fix` changed it. */
  fixed: string[];
}

function chooseHistoryFormat(
  project: Project | undefined,
  options: LintHistoryOptions,
): HistoryFormat {
  const configured = project?.recognized ? project.config.versions : semanticVersions();
  const versions =
    options.semanticVersioning === false ? pep440Versions(DEFAULT_PRERELEASE) : configured;
  return {
    sections: project?.config.sections ?? DEFAULT_SECTIONS,
    versions,
    markup: project?.config.markup,
  };
}

function checkFile(
  project: Project | undefined,
  file: string,
  options: LintHistoryOptions,
): Outcome {
  const format = chooseHistoryFormat(project, options);
  const catalog = project && openCatalog(project);
  const check = (history: History): Problem[] => checkHistory(history, format, catalog);
  const source = project ? project.tree.read(file) : readSource(file);
  if (!source || isProblem(source)) {
    return { problems: [source ?? refuseMissingFile(file)], fixed: [] };
  }
  const history = attemptParse(source, format);
  if (Array.isArray(history)) return { problems: history, fixed: [] };
  const grader = new Grader(project);
  const mended = options.fix
    ? fixHistory(history, format, (each) => grader.grade(check(each)))
    : history;
  if (mended === history) return { problems: check(history), fixed: [] };
  applyChanges([edited(source, mended.file.text)]);
  return { problems: check(mended), fixed: [file] };
}

function attemptParse(source: SourceFile, format: HistoryFormat): History | Problem[] {
  try {
    return parseHistory(source, format);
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

interface Target {
  project: Project | undefined;
  file: string;
}

function listHistories({ cwd = '.', path: given }: LintHistoryOptions): Target[] {
  if (given !== undefined) {
    const file = path.resolve(cwd, given);
    return [{ project: openOwningProject(file), file }];
  }
  const root = openProject({ cwd });
  const projects = openPackages(root)?.map(({ project }) => project) ?? [root];
  return projects.map((project) => ({ project, file: historyPath(project) }));
}

/**
 * A history needs no project around it; with one, its sections, versions, rules and ignore file
 * count.
 */
async function lintOne({ project, file }: Target, options: LintHistoryOptions): Promise<Outcome> {
  const work = (): Outcome => checkFile(project, file, options);
  const { problems, fixed } = project && options.fix ? await whileLocked(project, work) : work();
  const graded = new Grader(project, options).gradeWithIgnoreFile(problems, (ignore) =>
    ignore.stale(
      (line) => isFragmentRule(line.rule) || isHistoryRule(line.rule),
      (line) => line.path !== file,
    ),
  );
  return { problems: graded, fixed };
}

/** At a root that lists packages, the history of each. */
export async function lintHistory(options: LintHistoryOptions): Promise<Outcome> {
  const outcomes: Outcome[] = [];
  for (const target of listHistories(options)) outcomes.push(await lintOne(target, options));
  return {
    problems: outcomes.flatMap(({ problems }) => problems),
    fixed: outcomes.flatMap(({ fixed }) => fixed),
  };
}
