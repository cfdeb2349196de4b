import path from 'node:path';
import { FraglogError, ProgramFailure } from '../../base/failure.js';
import { salvageFile } from '../../base/problem.js';
import { listed, shellWord } from '../../base/text.js';
import { changesAnything, type FileChange } from '../../files/change.js';
import { readSource, readStats } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import { isSameButForLayout } from '../../generator/existing/passages.js';
import {
  commitFiles,
  createTag,
  isCommitted,
  isTagName,
  listUncommitted,
  requireIdentity,
} from '../../git/commit.js';
import type { Release } from '../../model/changes.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import { findRelease } from '../../project/history/history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { findListingRoot } from '../../project/packages/listed-packages.js';
import {
  archiveFolder,
  fragmentsFolder,
  type Project,
  unpublishedFolder,
} from '../../project/project.js';

export interface PreparedCommit {
  tag: string | undefined;
  /** Whether an earlier run left something to commit or to tag. */
  isUnfinished: boolean;
  /** Returns whether a commit was made. */
  run(): Promise<boolean>;
}

/** What a commit needs to know of git, whatever the release turns out to be. */
export interface CommitPrerequisites {
  isConfigCommitted: boolean;
}

/** Git answers while the release is planned. A refusal waits until the answer is asked for. */
export async function startCommitLookups(
  project: Project,
): Promise<() => Promise<CommitPrerequisites>> {
  const lookUp = async (): Promise<CommitPrerequisites> => {
    const repository = project.openRepository();
    const [isConfigCommitted] = await Promise.all([
      isCommitted(repository, CONFIG_PATH),
      requireIdentity(repository),
    ]);
    return { isConfigCommitted };
  };
  const answer = lookUp();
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
  changes: readonly FileChange[],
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
    ...changes.map((change) => change.path),
    ...folders.flatMap((folder) => fragments.map((name) => path.join(folder, name))),
  ];
}

/** A release right after `init` would else be tagged without its config. */
function listSetUpFiles({ project }: LoadedProject): string[] {
  const roots = [project.root, findListingRoot(project.root) ?? []].flat();
  return [
    path.join(fragmentsFolder(project), '.keep'),
    ...roots.map((root) => path.join(root, CONFIG_PATH)),
  ];
}

/** The release's tag, and whether it is there already. */
function chooseTag(
  { openTags, history, config }: LoadedProject,
  version: string,
  hasWork: boolean,
): { name: string; exists: boolean } {
  const tags = openTags();
  const own = tags?.find(version);
  if (own !== undefined && !hasWork) return { name: own, exists: true };
  const name = own ?? tags?.nameNewTag(version) ?? version;
  if (own !== undefined && findRelease(history, config.versions, version)) {
    throw new FraglogError(
      `the tag ${own} already exists; release another version or, if it is not pushed yet, remove it with "git tag --delete ${shellWord(own)}" and run this again`,
    );
  }
  const taken = [name, ...(name === version ? [`v${version}`] : [])].find((other) =>
    tags?.names.includes(other),
  );
  if (taken !== undefined) {
    throw new FraglogError(
      `the tag ${taken} already exists; release another version or, if the tag is another package's, ` +
        'give this one tags of its own with "tag_template" under "fraglog:" in the config',
    );
  }
  return { name, exists: false };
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
      ? `a hook changed the words of ${listed(rewritten)}, which fraglog writes; ` +
        'have the hook leave those files alone, and then repeat the command'
      : 'mend what its output asks for, and run the same command again';
  return new ProgramFailure(
    `the release is written, but ${error.summary}; ${advice}`,
    error.transcript,
  );
}

/** Checks all that can be checked before a file is written. Nothing is ever pushed. */
export function prepareCommit(
  loaded: LoadedProject,
  release: Release,
  { changes, outputs }: { changes: readonly FileChange[]; outputs: readonly FileChange[] },
  { isConfigCommitted }: CommitPrerequisites,
  wantsTag = false,
): PreparedCommit {
  const repository = loaded.project.openRepository();
  const files = listOwnFiles(loaded, release, changes);
  const isUncommitted = listUncommitted(repository, files).length > 0;
  const tag = wantsTag
    ? chooseTag(loaded, release.version, isUncommitted || changes.some(changesAnything))
    : undefined;
  if (tag && !isTagName(repository, tag.name)) {
    throw new FraglogError(
      `git does not take "${tag.name}" as the name of a tag; mend "tag_template" in the config`,
    );
  }
  if (!isConfigCommitted) files.push(...listSetUpFiles(loaded));
  const message = fillCommitMessage(loaded, release.version, tag?.name);
  return {
    tag: tag?.name,
    isUnfinished: isUncommitted || tag?.exists === false,
    async run() {
      try {
        const committed = await commitFiles(repository, files, message);
        if (tag?.exists === false)
          await createTag(repository, tag.name, `Release ${release.version}`);
        return committed;
      } catch (error) {
        if (error instanceof ProgramFailure) throw explainRefusal(loaded, error, outputs);
        if (!(error instanceof FraglogError)) throw error;
        throw new FraglogError(
          `the release is written, but ${error.message}; mend that, and run the same command again`,
        );
      }
    },
  };
}
