import { asWarning, type Problem } from '../base/problem.js';
import { renderOutputs } from '../generator/outputs.js';
import { readFragments } from '../project/fragments/fragments.js';
import { fragmentStates } from '../project/fragments/states.js';
import { findRelease, latestVersion } from '../project/history/history.js';
import { requireStatedVersion } from '../project/manifests/stated-version.js';
import { requireVersionOrTag } from '../project/tags/tag-names.js';
import { collectUnannounced, readWorkspace, type Workspace } from '../project/workspace.js';
import { findStrays, withoutReleased } from '../validator/analysis/strays.js';
import { Grader } from '../validator/grade.js';
import { checkHistory } from '../validator/history-linter.js';
import { runChecks } from '../validator/rule-definition.js';
import { listRules } from '../validator/rule-table.js';
import { followTag } from './shared/open-packages.js';
import { openRecognizedProject } from './shared/open-project.js';
import type { VerifyOptions } from './shared/types.js';

/** A fault in another release is no reason to hold this one back. */
function checkReleaseRecord({ history, config, catalog }: Workspace, version: string): Problem[] {
  const release = findRelease(history, config.versions, version);
  const pair = release && history.pairs.get(release.version);
  const isAtHand = ({ range }: Problem): boolean =>
    pair !== undefined && range.start >= pair.key.start && range.start <= pair.value.end;
  return checkHistory(history, config, catalog).map((problem) =>
    isAtHand(problem) ? problem : asWarning(problem),
  );
}

/** Where no manifest states a version, as in Go, the newest release is meant. */
function chooseVersion(workspace: Workspace): string {
  const newest =
    workspace.manifest?.version === undefined ? latestVersion(workspace.history) : undefined;
  return newest ?? requireStatedVersion(workspace, 'name the version');
}

/** The gate before a tag. At a root that lists packages, the tag tells which is meant. */
export function verifyProject(given: VerifyOptions): { version: string; problems: Problem[] } {
  const options = followTag(given);
  const workspace = readWorkspace(openRecognizedProject(options));
  const { project, history } = workspace;
  const version =
    options.version === undefined
      ? chooseVersion(workspace)
      : requireVersionOrTag(workspace, options.version, 'VERSION');
  const rendered = renderOutputs(workspace, history.releases, {});
  const { offerings, problems: unread } = collectUnannounced(workspace, version);
  const material = {
    states: fragmentStates(project, history, readFragments(project)),
    unannounced: offerings,
  };
  const strays = withoutReleased(project, findStrays(project), history.releases);
  const problems = [
    ...runChecks(listRules(project), 'tag', { workspace, version, material, strays, rendered }),
    ...checkReleaseRecord(workspace, version),
    ...unread,
  ];
  return { version, problems: new Grader(project, options).gradeWithIgnoreFile(problems) };
}
