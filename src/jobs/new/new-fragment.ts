import path from 'node:path';
import { listPluginNames } from '../../collector/names.js';
import { FraglogError } from '../../base/failure.js';
import { makeSource } from '../../base/source.js';
import { excerpt } from '../../base/text.js';
import { createUnlessTaken } from '../../files/write.js';
import type { YamlOut } from '../../yaml/write/emit.js';
import {
  parseAddSection,
  parseFragment,
  readFragments,
} from '../../project/fragments/fragments.js';
import { fragmentStates } from '../../project/fragments/states.js';
import { fragmentsFolder, openProject } from '../../project/project.js';
import { fragmentText } from '../../project/fragments/retire.js';
import { fixFragment } from '../../validator/fixes/apply.js';
import { composeDescription, composeEntry, composeText } from '../../validator/fixes/compose.js';
import { FragmentLinter } from '../../validator/linter.js';
import type { Names } from '../../ansible/rules/scope-findings.js';
import { Grader } from '../../validator/grade.js';
import { loadMarkup } from '../../validator/prose.js';
import { resolveLinks } from './fragment-links.js';
import { listFreeNames } from './fragment-name.js';
import type { FragmentRequest } from './fragment-request.js';
import { readWorkspace, type Workspace } from '../../project/workspace.js';

export async function openForNew(): Promise<Workspace> {
  return readWorkspace(await openProject());
}

async function composeValue(workspace: Workspace, request: FragmentRequest): Promise<YamlOut> {
  const { config, tree } = workspace;
  const { section, scope } = request;
  const text = request.text.trim();
  const markup = await loadMarkup(config.fragmentMarkup);
  const added = parseAddSection(section);
  if (section === config.sections.summary) return composeText(text, markup);
  if (added) {
    const name = (request.name ?? scope ?? '')
      .trim()
      .replace(/\.(?:py|ya?ml)$/, '')
      .split(/[./]/)
      .at(-1)!;
    const item = new Map<string, YamlOut>(
      Object.entries({ name, description: composeDescription(text, markup) }),
    );
    return [added.type === 'module' ? item.set('namespace', request.namespace ?? '') : item];
  }
  const names: Names = tree ? listPluginNames(tree) : new Map<string, Set<string>>();
  const parts = {
    scope: scope?.trim() || undefined,
    text,
    links: resolveLinks(workspace, request),
  };
  return [composeEntry(parts, markup, config.ansibleConventions ? names : undefined)];
}

/** Writes a fragment that passes `lint --strict`, or fails and writes nothing. */
export async function createFragment(
  workspace: Workspace,
  request: FragmentRequest,
): Promise<{ file: string; text: string }> {
  const { project, history } = workspace;
  const names = listFreeNames(workspace, request);
  const nextPath = (): string => path.join(fragmentsFolder(project), names.next().value);
  const file = nextPath();
  const linter = await FragmentLinter.of(project);
  const draft = parseFragment(
    file,
    makeSource(file, fragmentText(request.section, await composeValue(workspace, request))),
  );
  const fragment = fixFragment(draft, (candidate) => linter.problemsOf(candidate));
  const states = fragmentStates(project, history, [...readFragments(project), fragment]);
  const found = linter.lint(
    states,
    (other) => other === file,
    () => history.releases,
  );
  const problems = new Grader(project, { strict: true }).grade(found);
  if (problems.length > 0)
    throw new FraglogError(
      `${excerpt(request.text)} would not pass lint, so nothing was written`,
      problems,
      'lint',
    );
  // Another run may take the name first.
  let saved = fragment.file;
  while (!createUnlessTaken(saved)) saved = { ...saved, path: nextPath() };
  return { file: saved.path, text: saved.text };
}
