import type { VerifyOptions } from '../api/options.js';
import { asWarning, type Problem } from '../base/problem.js';
import { renderOutputs } from '../generator/outputs.js';
import { followTag, requireChangelog } from '../loader/open-packages.js';
import { openRecognizedProject } from '../loader/open-project.js';
import { readFragments } from '../project/fragments/fragments.js';
import { fragmentStates } from '../project/fragments/states.js';
import { findRelease, latestVersion } from '../project/history/history.js';
import { collectUnannounced, type LoadedProject, loadProject } from '../project/loaded-project.js';
import { requireStatedVersion } from '../project/manifests/stated-version.js';
import { requireVersionOrTag } from '../project/tags/tag-names.js';
import { findStrays, withoutReleased } from '../validator/analysis/strays.js';
import { Grader } from '../validator/grade.js';
import { checkHistory } from '../validator/history-linter.js';
import { runChecks } from '../validator/rule-definition.js';
import { listRules } from '../validator/rule-table.js';

/** A fault in another release is no reason to hold this one back. */
function checkReleaseRecord(
  { history, config, catalog }: LoadedProject,
  version: string,
): Problem[] {
  const release = findRelease(history, config.versions, version);
  const pair = release && history.pairs.get(release.version);
  const isAtHand = ({ range }: Problem): boolean =>
    pair !== undefined && range.start >= pair.key.start && range.start <= pair.value.end;
  return checkHistory(history, config, catalog).map((problem) =>
    isAtHand(problem) ? problem : asWarning(problem),
  );
}

/**
 * The manifest's version, unless there is none, as in Go, or the last release did not bump it. An
 * all-clear for the release before would mislead.
 */
function chooseVersion(loaded: LoadedProject): string {
  const { config, history, manifest } = loaded;
  const latest = latestVersion(history);
  if (manifest?.version === undefined && latest !== undefined) return latest;
  const stated = requireStatedVersion(loaded, 'name the version');
  const own = findRelease(history, config.versions, stated);
  const newest = history.releases.at(-1);
  // A backport is younger than the highest release.
  const isLeftBehind = own?.date && newest?.date && newest !== own && newest.date >= own.date;
  if (isLeftBehind) return newest.version;
  const predatesHistory =
    !own &&
    newest &&
    config.versions.compare(stated, newest.version) < 0 &&
    loaded.releases.has(stated);
  return predatesHistory ? newest.version : stated;
}

/** The gate before a tag. At a root that lists packages, the tag tells which is meant. */
export function verifyProject(given: VerifyOptions): { version: string; problems: Problem[] } {
  const options = followTag(given);
  const loaded = loadProject(requireChangelog(openRecognizedProject(options), 'verify'));
  const { project, history } = loaded;
  const version =
    options.version === undefined
      ? chooseVersion(loaded)
      : requireVersionOrTag(loaded, options.version, 'VERSION');
  const rendered = renderOutputs(loaded, history.releases, {});
  const { offerings, problems: unread } = collectUnannounced(loaded, version);
  const pending = {
    states: fragmentStates(project, history, readFragments(project)),
    unannounced: offerings,
  };
  const strays = withoutReleased(project, findStrays(project), history.releases);
  const problems = [
    ...runChecks(listRules(project), 'tag', { loaded, version, pending, strays, rendered }),
    ...checkReleaseRecord(loaded, version),
    ...unread,
  ];
  return { version, problems: new Grader(project, options).gradeWithIgnoreFile(problems) };
}
