import type { GenerateOptions } from '../api/options.js';
import { FraglogError } from '../base/failure.js';
import { isStandardOutput } from '../files/paths.js';
import { applyChanges } from '../files/write.js';
import type { WrittenFiles } from '../files/written-files.js';
import { renderChangelog, renderOutputs } from '../generator/outputs.js';
import { openRecognizedProject } from '../loader/open-project.js';
import { requireVersion } from '../model/versions.js';
import { refreshReleases } from '../planner/refresh.js';
import { type LoadedProject, loadProject } from '../project/loaded-project.js';
import { whileLocked } from '../project/locked.js';
import { updateHistory } from '../release/history-writer.js';
import { Grader } from '../validator/grade.js';
import { findCutEntries } from '../validator/history-linter.js';

function adviseRelease(below: string | undefined, first: string | undefined): string {
  if (below !== undefined) return `the one before it is ${below}`;
  return first === undefined ? 'cut one with "fraglog release"' : `the first is ${first}`;
}

function writeOutputs(
  loaded: LoadedProject,
  options: GenerateOptions,
  refreshes: boolean,
): WrittenFiles {
  const { project, config, history } = loaded;
  const { releases, warnings } = refreshes
    ? refreshReleases(loaded, options)
    : { releases: history.releases, warnings: [] };
  const last =
    options.version === undefined
      ? undefined
      : requireVersion(config.versions, options.version, 'VERSION');
  const shown = releases.filter(
    ({ version }) => last === undefined || config.versions.compare(version, last) <= 0,
  );
  const newest = shown.at(-1)?.version;
  if (newest === undefined || config.versions.compare(newest, last ?? newest) !== 0) {
    const wayOut = adviseRelease(newest, releases[0]?.version);
    const message = `there is no release${last ? ` ${last}` : ''} in ${history.file.path}; ${wayOut}`;
    throw new FraglogError(message, history.warnings);
  }
  const outputs = renderOutputs(loaded, shown, options);
  const text = isStandardOutput(options.output ?? '')
    ? renderChangelog(loaded, shown, options)
    : undefined;
  const updated = refreshes ? [updateHistory(history, releases, config)] : [];
  const grader = new Grader(project, { strict: options.strict, guardsWords: true });
  const passed = grader.pass([
    ...history.warnings,
    ...findCutEntries(history, config.sections),
    ...warnings,
    ...outputs.warnings,
    ...outputs.dropped,
  ]);
  const changes = [...outputs.changes, ...updated];
  applyChanges(changes);
  return { changes, warnings: passed, text };
}

export async function generateChangelog(options: GenerateOptions): Promise<WrittenFiles> {
  const project = openRecognizedProject(options);
  const { plugins, fragments } = project.config.refresh;
  const refreshes = Boolean(
    options.refresh || options.refreshPlugins || options.refreshFragments || plugins || fragments,
  );
  const work = (): WrittenFiles => writeOutputs(loadProject(project), options, refreshes);
  // Writing one named file changes nothing of the project's, which may be read-only.
  return options.output !== undefined && !refreshes ? work() : whileLocked(project, work);
}
