import path from 'node:path';
import { FraglogError, ProgramFailure } from '../../base/failure.js';
import { salvageFile } from '../../base/problem.js';
import { listed } from '../../base/text.js';
import { changesAnything, type FileChange } from '../../files/change.js';
import { readSource, readStats } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import { isSameButForLayout } from '../../generator/existing/passages.js';
import {
  commitFiles,
  createTag,
  findReleaseCommit,
  listUncommitted,
  requireIdentity,
} from '../../git/commit.js';
import { withPackageName } from '../../loader/open-packages.js';
import type { Release } from '../../model/changes.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { findListingRoot } from '../../project/packages/listed-packages.js';
import {
  archiveFolder,
  fragmentsFolder,
  type Project,
  unpublishedFolder,
} from '../../project/project.js';
import type { PlannedRelease, PlannedStep } from './plan-step.js';
import { planTag } from './release-tags.js';

export interface PreparedCommit {
  /** For each release of the step. */
  tags: (string | undefined)[];
  /** Whether an earlier run left something to commit or to tag. */
  isUnfinished: boolean;
  /** Resolves to whether a commit was made. */
  run(): Promise<boolean>;
}

/** Git answers while the release is planned. A refusal waits until the answer is asked for. */
export async function startIdentityCheck(project: Project): Promise<() => Promise<void>> {
  const answer = Promise.resolve().then(() => requireIdentity(project.openRepository()));
  answer.catch(() => undefined);
  // Planning never yields, so git must have started before it.
  await new Promise((resolve) => setImmediate(resolve));
  return () => answer;
}

/**
 * A killed run may have removed fragments already, so they are named from the history and not from
 * the changes.
 */
function listOwnFiles(
  { project, history }: LoadedProject,
  { version, fragments }: Release,
): string[] {
  const folders = [
    fragmentsFolder(project),
    archiveFolder(project, version) ?? unpublishedFolder(project, version),
  ];
  // The release before may never have got its commit.
  const earlier = (history.releases.at(-1)?.fragments ?? []).map((name) =>
    path.join(fragmentsFolder(project), name),
  );
  return [
    ...earlier.filter((file) => !readStats(file)),
    ...folders.flatMap((folder) => fragments.map((name) => path.join(folder, name))),
  ];
}

/** A release right after `init` would else be tagged without its config. */
function listSetUpFiles({ project }: LoadedProject): string[] {
  if (project.openRepository().ask('rev-parse', '--verify', '--quiet', `HEAD:./${CONFIG_PATH}`)) {
    return [];
  }
  const roots = [project.root, findListingRoot(project.root) ?? []].flat();
  return [
    path.join(fragmentsFolder(project), '.keep'),
    ...roots.map((root) => path.join(root, CONFIG_PATH)),
  ];
}

function fillCommitMessage(
  { project, config, manifest, openTags }: LoadedProject,
  version: string,
  tag: string | undefined,
): string {
  const usual =
    findListingRoot(project.root) === undefined ? 'Release {version}' : 'Release {name} {version}';
  return (config.commitMessage ?? usual).replace(/\{(version|name|tag)\}/g, (_, key) => {
    if (key === 'tag') return tag ?? openTags()?.nameNewTag(version) ?? version;
    return key === 'name' ? (manifest?.name ?? config.title) : version;
  });
}

/** A second run keeps a formatter's work on a rendered file, and would undo any other change. */
function explainRefusal(
  { project }: LoadedProject,
  error: ProgramFailure,
  outputs: readonly FileChange[],
): ProgramFailure {
  const rewritten = outputs
    .filter(
      ({ path: file, after }) =>
        !isSameButForLayout(salvageFile(readSource(file))?.text ?? '', after?.text ?? ''),
    )
    .map(({ path: file }) => relativePath(project.root, file));
  const advice =
    rewritten.length > 0
      ? `a hook changed the text of ${listed(rewritten)}, which fraglog writes; ` +
        'have the hook leave those files alone, and then repeat the command'
      : 'fix what its output reports, and run the same command again';
  return new ProgramFailure(
    `the release is written, but ${error.summary}; ${advice}`,
    error.transcript,
  );
}

/** Several packages in one commit each get a line. */
function composeMessage(
  releases: readonly PlannedRelease[],
  tags: readonly (string | undefined)[],
): string {
  const [subject = '', ...more] = new Set(
    releases.map(({ project, plan }, index) =>
      fillCommitMessage(project.loaded, plan.release.version, tags[index]),
    ),
  );
  return more.length === 0 ? subject : `${subject}\n\n${more.join('\n')}`;
}

function listStepFiles({ releases, given, changes }: PlannedStep): string[] {
  return [
    ...[...given, ...changes].map((change) => change.path),
    ...releases.flatMap(({ project, plan }) => [
      ...project.effects.fragmentPaths,
      ...listOwnFiles(project.loaded, plan.release),
    ]),
  ];
}

/** Whether an earlier run has written all of a step, and committed none of it. */
export function awaitsCommit({ releases, changes }: PlannedStep): boolean {
  const repository = releases[0]?.project.loaded.project.openRepository();
  if (!repository || changes.some(changesAnything)) return false;
  const histories = releases.map(({ files }) => files.history.path);
  return listUncommitted(repository, histories).length > 0;
}

/** Once a step has its commit, what has changed in a shared file is the work of a later step. */
function chooseFiles(step: PlannedStep, later: readonly PlannedStep[]): string[] {
  const files = listStepFiles(step);
  if (later.length === 0 || step.changes.some(changesAnything) || awaitsCommit(step)) return files;
  const shared = new Set(later.flatMap(listStepFiles));
  return files.filter((file) => !shared.has(file));
}

/** Checks all that can be checked before a file is written. Nothing is ever pushed. */
export function prepareCommit(
  step: PlannedStep,
  later: readonly PlannedStep[],
  wantsTag = false,
): PreparedCommit | undefined {
  const { releases, changes } = step;
  const first = releases[0]?.project.loaded;
  if (!first) return undefined;
  const repository = first.project.openRepository();
  const files = chooseFiles(step, later);
  const isUncommitted = listUncommitted(repository, files).length > 0;
  const hasWork = isUncommitted || changes.some(changesAnything);
  const tags = releases.map((release) =>
    wantsTag
      ? withPackageName(release.project, () => planTag(release, releases, hasWork))
      : undefined,
  );
  const missing = new Map(
    tags.flatMap((tag) => (tag?.exists === false ? [[tag.name, tag.version] as const] : [])),
  );
  files.push(...releases.flatMap(({ project }) => listSetUpFiles(project.loaded)));
  const names = tags.map((tag) => tag?.name);
  const message = composeMessage(releases, names);
  return {
    tags: names,
    isUnfinished: isUncommitted || missing.size > 0,
    async run() {
      try {
        const committed = await commitFiles(repository, files, message);
        const isResumed = !committed && releases.some(({ project }) => project.chosen.isCutShort);
        const target = isResumed
          ? findReleaseCommit(repository, first.history.file.path)
          : undefined;
        for (const [name, version] of missing) {
          await createTag(repository, name, `Release ${version}`, target);
        }
        return committed;
      } catch (error) {
        const outputs = releases.flatMap((release) => release.files.outputs);
        if (error instanceof ProgramFailure) throw explainRefusal(first, error, outputs);
        if (!(error instanceof FraglogError)) throw error;
        throw new FraglogError(
          `the release is written, but ${error.message}; fix that, and run the same command again`,
        );
      }
    },
  };
}
