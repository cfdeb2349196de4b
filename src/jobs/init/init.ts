import path from 'node:path';
import type { InitOptions } from '../../api/options.js';
import { unlessFailed } from '../../base/attempt.js';
import { FraglogError } from '../../base/failure.js';
import { type Problem, salvageFile } from '../../base/problem.js';
import type { FileChange } from '../../files/change.js';
import { findUpward, Folder, readStats } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import { applyChanges } from '../../files/write.js';
import { findHandWrittenFiles } from '../../generator/existing/existing-files.js';
import { readOldTools } from '../../importers/importer-table.js';
import { openPackages } from '../../loader/open-packages.js';
import { openProject } from '../../loader/open-project.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import { documentFiles } from '../../project/config/document-files.js';
import { loadProject } from '../../project/loaded-project.js';
import type { Project } from '../../project/project.js';
import { hasConfig, planNewFile } from '../../starter/start-files.js';
import { WORKFLOW_NAMES } from '../../starter/workflows.js';
import { planLaterPackages, planStarterFiles } from './starter-files.js';
import { composeWorkflows } from './workflow-files.js';

export interface InitOutcome {
  changes: FileChange[];
  /**
   * The files that are there already: people's are continued, and the others are replaced by the
   * first release.
   */
  existing: { file: string; isKept: boolean }[];
  /** The other tool whose pending entries `import` would bring over. */
  otherTool: string | undefined;
  /** Only workflows or packages were added. */
  wasSetUp: boolean;
  /** The project's habits that fraglog will not keep up. */
  problems: Problem[];
}

/** `wanted` has the texts by path, if they are known. A run that was cut short has written some. */
function refuseExistingWorkflows(top: Folder, wanted?: Map<string, string>): void {
  const files = WORKFLOW_NAMES.map(
    (name) => planNewFile(top, `.github/workflows/${name}`, '').path,
  );
  const present = files.filter((file) => readStats(file));
  const isOurs = (file: string): boolean =>
    present.length < files.length &&
    wanted !== undefined &&
    salvageFile(top.read(file))?.text === wanted.get(file);
  const existing = present.find((file) => !isOurs(file));
  if (existing) {
    throw new FraglogError(
      `${existing} already exists, and is never overwritten; rename it to get a new one`,
    );
  }
}

function findExistingOutputs(project: Project): InitOutcome['existing'] {
  const files = documentFiles(project.config)
    .map((file) => path.join(project.root, file))
    .filter((file) => readStats(file));
  const kept =
    (files.length > 0 && unlessFailed(() => findHandWrittenFiles(loadProject(project)))) || [];
  return files.map((file) => ({ file, isKept: kept.some((other) => other.file === file) }));
}

function findOtherTool({ tree, options }: Project): string | undefined {
  return unlessFailed(() => readOldTools(tree, options))?.find(
    ({ fragments }) => fragments.length > 0,
  )?.tool;
}

/** Never overwrites. Beside an existing config it only adds new packages, and the workflows if asked to. */
export function initProject({
  action,
  isOtherProject,
  cwd = '.',
  gitEnv,
}: InitOptions): InitOutcome {
  const root = path.resolve(cwd);
  if (!readStats(root)?.isDirectory()) {
    throw new FraglogError(`there is no folder ${root}; create it first`);
  }
  const isSetUp = hasConfig(root);
  const later = (isSetUp &&
    unlessFailed(() => planLaterPackages(openProject({ cwd: root, gitEnv })))) || {
    changes: [],
    problems: [],
  };
  if (isSetUp && later.changes.length === 0 && action === undefined) {
    throw new FraglogError(
      `${path.join(root, CONFIG_PATH)} already exists, and is never overwritten; fraglog works with it as it is`,
    );
  }
  const top = new Folder(findUpward(root, ['.git']) ?? root);
  if (action !== undefined) {
    const wanted = isSetUp
      ? composeWorkflows(openProject({ cwd: root, gitEnv }), action)
      : undefined;
    refuseExistingWorkflows(top, wanted);
  }
  const { changes: own, problems } = isSetUp
    ? later
    : planStarterFiles(root, { isOtherProject, gitEnv });
  applyChanges(own);
  // The workflows depend on what the project is, which its files now tell.
  const project = openProject({ cwd: root, gitEnv });
  const texts = action === undefined ? [] : composeWorkflows(project, action);
  const workflows = Array.from(texts, ([file, text]) =>
    planNewFile(top, relativePath(top.root, file), text),
  ).filter((change) => !readStats(change.path));
  applyChanges(workflows);
  const projects = isSetUp ? [] : (openPackages(project)?.map((one) => one.project) ?? [project]);
  return {
    changes: [...workflows, ...own],
    existing: projects.flatMap(findExistingOutputs),
    wasSetUp: isSetUp,
    problems,
    otherTool: isSetUp ? undefined : findOtherTool(project),
  };
}
