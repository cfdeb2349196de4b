import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { makeSource } from '../../base/source.js';
import { excerpt } from '../../base/text.js';
import { createUnlessTaken } from '../../files/write.js';
import { convertTyped } from '../../markup/markups.js';
import { toShortName } from '../../model/changes.js';
import {
  parseAddSection,
  parseFragment,
  readFragments,
} from '../../project/fragments/fragments.js';
import { fragmentText } from '../../project/fragments/retire.js';
import { fragmentStates } from '../../project/fragments/states.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { fragmentsFolder } from '../../project/project.js';
import { fixFragment } from '../../validator/fixes/apply.js';
import { Grader } from '../../validator/grade.js';
import { FragmentLinter, type LintScope } from '../../validator/linter.js';
import type { YamlOut } from '../../yaml/write/emit.js';
import { composeDescription, composeEntry } from './compose.js';
import { resolveLinks } from './fragment-links.js';
import { listFreeNames } from './fragment-name.js';
import { checkRequest, type FragmentRequest, resolveSection } from './fragment-request.js';

function composeValue(loaded: LoadedProject, request: FragmentRequest): YamlOut {
  const { config } = loaded;
  const { section, scope } = request;
  const text = request.text.trim();
  const { markup } = config;
  const added = parseAddSection(section);
  if (section === config.sections.summary) return convertTyped(text, markup);
  if (added) {
    const name = toShortName((request.name ?? scope ?? '').trim());
    const item = new Map<string, YamlOut>(
      Object.entries({ name, description: composeDescription(text, markup) }),
    );
    return [added.type === 'module' ? item.set('namespace', request.namespace ?? '') : item];
  }
  const parts = {
    scope: scope?.trim() || undefined,
    text,
    links: resolveLinks(loaded, request),
  };
  return [composeEntry(parts, loaded)];
}

export interface NewFragment {
  file: string;
  text: string;
}

/** Fails unless the fragment passes `lint --strict`. Gives what saves it. */
function prepareFragment(loaded: LoadedProject, given: FragmentRequest): () => NewFragment {
  const { project, config, history } = loaded;
  checkRequest(loaded, given);
  const request = { ...given, section: resolveSection(loaded, given.section) };
  const names = listFreeNames(loaded, request);
  const nextPath = (): string => path.join(fragmentsFolder(project), names.next().value);
  const file = nextPath();
  const linter = new FragmentLinter(project);
  const draft = parseFragment(
    file,
    makeSource(
      file,
      fragmentText(config, new Map([[request.section, composeValue(loaded, request)]])),
    ),
  );
  const fragment = fixFragment(draft, (candidate) => linter.checkFragment(candidate));
  const states = fragmentStates(project, history, [...readFragments(project), fragment]);
  const scope: LintScope = {
    isReported: (other) => other === file,
    readReleases: () => history.releases,
  };
  const problems = new Grader(project, { strict: true }).grade(linter.lint(states, scope));
  if (problems.length > 0) {
    throw new FraglogError(
      `${excerpt(request.text)} would not pass lint, so nothing was written`,
      problems,
      'lint',
    );
  }
  return () => {
    // Another run may take the name first.
    let saved = fragment.file;
    while (!createUnlessTaken(saved)) saved = { ...saved, path: nextPath() };
    return { file: saved.path, text: saved.text };
  };
}

/** Writes one change for each project, or for none. */
export function createFragments(
  targets: readonly LoadedProject[],
  request: FragmentRequest,
): NewFragment[] {
  return targets.map((loaded) => prepareFragment(loaded, request)).map((save) => save());
}
