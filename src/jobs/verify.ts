import { collectUnannounced } from '../ansible/announce.js';
import { isSameButForLayout } from '../generator/rendered/passages.js';
import { excerpt, listed } from '../base/text.js';
import type { FileChange } from '../files/change.js';
import { relativePath } from '../files/paths.js';
import { errorAt, FILE_START, type Problem } from '../base/problem.js';
import { lineEnd, toPosition, makeSource } from '../base/source.js';
import { readFragments } from '../project/fragments/fragments.js';
import { findRelease } from '../project/history/history.js';
import { placeOfVersion } from '../project/manifests/manifest.js';
import type { ProjectOptions } from '../project/options.js';
import { fragmentStates } from '../project/fragments/states.js';
import { openRecognizedProject } from '../project/project.js';
import { requireVersion } from '../model/versions.js';
import {
  futurePluginProblems,
  missingSummary,
  unannouncedProblems,
} from '../validator/gates/release-gate.js';
import { buildIgnoreProblems } from '../ansible/rules/build-ignore.js';
import { historyProblems } from '../validator/history-checks.js';
import { reusedName } from '../validator/rules/file-names.js';
import { strayProblems, withoutReleased } from '../validator/rules/stray.js';
import { Grader } from '../validator/grade.js';
import { renderOutputs } from '../generator/outputs.js';
import { manifestVersion } from './release/choose-version.js';
import { readWorkspace, type Workspace } from '../project/workspace.js';

export interface VerifyOptions extends ProjectOptions {
  /** The version about to be tagged. The default is the manifest's. */
  version?: string | undefined;
}

function asError(problem: Problem): Problem {
  return { ...problem, severity: 'error' };
}

function releaseProblems({ config, history, manifest }: Workspace, version: string): Problem[] {
  const release = findRelease(history, config.versions, version);
  const stated = config.versions.clean(manifest?.version ?? '');
  const [file, at] = manifest
    ? [manifest.file, placeOfVersion(manifest)]
    : [history.file, FILE_START];
  if (stated !== undefined && config.versions.compare(stated, version) !== 0) {
    return [
      errorAt(
        file,
        at,
        'missing-release',
        `the version here is ${stated}, not ${version}; make the two agree`,
      ),
    ];
  }
  if (!release)
    return [
      errorAt(
        file,
        at,
        'missing-release',
        `the history has no release ${version}; run "fraglog release"`,
      ),
    ];
  return release.summary ? [] : [asError(missingSummary(history, config, release.version))];
}

const DROPPED_SHOWN = 5;

/** A file that a formatter has been over is current: it says the same. */
function staleOutput({ path, before, after }: FileChange, dropped: readonly Problem[]): Problem[] {
  if (!before)
    return [
      errorAt(
        makeSource(path),
        FILE_START,
        'stale-output',
        'this file is missing; run "fraglog generate"',
      ),
    ];
  const wanted = after?.text ?? '';
  if (isSameButForLayout(before.text, wanted)) return [];
  let start = 0;
  while (start < before.text.length && before.text[start] === wanted[start]) start += 1;
  const lost = dropped
    .filter(({ file }) => file.path === path)
    .map(
      ({ range }) =>
        `${excerpt(before.text.slice(range.start, range.end), 200)} (line ${toPosition(before, range.start).line})`,
    );
  const wayOut =
    lost.length === 0
      ? 'run "fraglog generate"'
      : `"fraglog generate" would drop ${listed(lost, DROPPED_SHOWN)}, so first put into the history what is to stay`;
  const message = `from here on, the file is not what the history renders to; ${wayOut}`;
  return [errorAt(before, { start, end: lineEnd(before.text, start) }, 'stale-output', message)];
}

function leftOutFragments({ project, history }: Workspace, version: string): Problem[] {
  const message = `no release holds this fragment; run "fraglog release --version ${version}" to add it`;
  const fragments = fragmentStates(project, history, readFragments(project))
    .filter(({ heldBy }) => !heldBy)
    .map((state) =>
      state.skipped
        ? reusedName(state)
        : errorAt(state.fragment.file, FILE_START, 'pending-fragment', message),
    );
  return [...fragments, ...withoutReleased(project, strayProblems(project), history.releases)];
}

/** The gate before a tag. */
export async function verifyProject(
  options: VerifyOptions,
): Promise<{ version: string; problems: Problem[] }> {
  const workspace = readWorkspace(await openRecognizedProject(options));
  const { project, config, history, manifest, tree } = workspace;
  const version =
    options.version === undefined
      ? manifestVersion(workspace, 'name the version')
      : requireVersion(config.versions, options.version, 'VERSION');
  const outputs = renderOutputs(workspace, history.releases, {});
  const { plugins, problems } = tree
    ? collectUnannounced(tree, history, config.versions, version)
    : { plugins: [], problems: [] };
  const found = [
    ...releaseProblems(workspace, version),
    ...historyProblems(history, config),
    ...outputs.changes.flatMap((change) => staleOutput(change, outputs.dropped)),
    ...leftOutFragments(workspace, version),
    ...unannouncedProblems(history, config, version, plugins, history.releases).map(asError),
    ...futurePluginProblems(config, version, plugins, history.releases),
    ...buildIgnoreProblems(manifest, relativePath(project.root, history.file.path)),
    ...problems,
  ];
  return { version, problems: new Grader(project, options).gradeWithIgnoreFile(found) };
}
