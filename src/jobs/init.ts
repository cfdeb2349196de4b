import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { FraglogError } from '../base/failure.js';
import { makeSource } from '../base/source.js';
import type { FileChange } from '../files/change.js';
import { Folder, readStats } from '../files/folder.js';
import { relativePath } from '../files/paths.js';
import { applyChanges } from '../files/write.js';
import { findHandWrittenFiles } from '../generator/rendered/existing-files.js';
import { starterConfig, WORKFLOW_NAMES } from '../generator/starter.js';
import type { Manifest } from '../model/manifest.js';
import { isPep440, semanticVersions } from '../model/versions.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { documentFiles } from '../project/config/document-files.js';
import { readManifest } from '../project/manifests/read-manifest.js';
import { findUpward } from '../project/project.js';
import { readWorkspace } from '../project/workspace.js';
import { detectEcosystem, openProject } from './shared/open-project.js';
import { composeWorkflows } from './shared/workflow-files.js';

export interface InitOptions {
  root: string;
  isOtherProject?: boolean | undefined;
  /** Also write the workflows, which use the Action under this `uses:` reference. */
  action?: string | undefined;
}

export interface InitOutcome {
  changes: FileChange[];
  /**
   * The files that are there already: people's are continued, and the others are replaced by the
   * first release.
   */
  existing: { file: string; isKept: boolean }[];
}

function created(folder: Folder, relative: string, text: string): FileChange {
  const file = path.join(folder.root, relative);
  if (!folder.contains(file)) {
    throw new FraglogError(
      `${file} leads out of the project through a symbolic link; remove the link`,
    );
  }
  return { path: file, before: undefined, after: makeSource(file, text) };
}

/** By the manifest's version where only one scheme takes it, else by the manifest's ecosystem. */
function usesSemanticVersions(manifest: Manifest | undefined): boolean {
  const version = manifest?.version ?? '';
  const isSemantic = semanticVersions().clean(version) !== undefined;
  return isSemantic === isPep440(version) ? !manifest?.kind.usesPep440 : isSemantic;
}

function changelogFiles(root: string, isOtherProject = false): FileChange[] {
  const folder = new Folder(root);
  const ecosystem = detectEcosystem(folder, isOtherProject);
  if (!ecosystem) {
    const wayOut = 'for a project that is not a collection, add --is-other-project';
    throw new FraglogError(`there is no galaxy.yml in ${root}; ${wayOut}`);
  }
  const manifest = readManifest(folder, ecosystem.manifests);
  const starter = ecosystem.describeStarter(manifest);
  const config = starterConfig(
    starter.title || 'Project',
    starter.isOtherProject,
    usesSemanticVersions(manifest),
  );
  const files = [
    created(folder, 'changelogs/fragments/.keep', ''),
    created(folder, 'changelogs/changelog.yaml', '---\nancestor: null\nreleases: {}\n'),
    created(folder, CONFIG_PATH, config),
  ];
  return files.filter((file) => !readStats(file.path));
}

function refuseExistingWorkflows(top: string): void {
  const existing = WORKFLOW_NAMES.map((name) => path.join(top, '.github/workflows', name)).find(
    (file) => readStats(file),
  );
  if (existing) {
    throw new FraglogError(
      `${existing} already exists, and is never overwritten; rename it to get a new one`,
    );
  }
}

function findExistingOutputs(root: string): InitOutcome['existing'] {
  const project = openProject({ cwd: root });
  const files = documentFiles(project.config)
    .map((file) => path.join(root, file))
    .filter((file) => readStats(file));
  const kept =
    (files.length > 0 && unlessFailed(() => findHandWrittenFiles(readWorkspace(project)))) || [];
  return files.map((file) => ({ file, isKept: kept.some((other) => other.file === file) }));
}

/** Never overwrites. Beside an existing config it only adds the workflows, if asked to. */
export function initProject(options: InitOptions): InitOutcome {
  const root = path.resolve(options.root);
  if (!readStats(root)?.isDirectory()) {
    throw new FraglogError(`there is no folder ${root}; create it first`);
  }
  const hasConfig = readStats(path.join(root, CONFIG_PATH)) !== undefined;
  if (hasConfig && options.action === undefined) {
    throw new FraglogError(
      `${path.join(root, CONFIG_PATH)} already exists, and is never overwritten; fraglog works with it as it is`,
    );
  }
  const { action } = options;
  const top = new Folder(findUpward(root, ['.git']) ?? root);
  if (action !== undefined) {
    refuseExistingWorkflows(top.root);
    created(top, '.github/workflows', '');
  }
  const own = hasConfig ? [] : changelogFiles(root, options.isOtherProject);
  applyChanges(own);
  // The workflows depend on what the project is, which its files now tell.
  const texts = action === undefined ? [] : composeWorkflows(openProject({ cwd: root }), action);
  const workflows = Array.from(texts, ([file, text]) =>
    created(top, relativePath(top.root, file), text),
  );
  applyChanges(workflows);
  const changes = [...workflows, ...own];
  return { changes, existing: hasConfig ? [] : findExistingOutputs(root) };
}
