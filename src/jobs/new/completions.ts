import { unlessFailed } from '../../base/attempt.js';
import { openProject } from '../../loader/open-project.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../model/plugin-types.js';
import { readHistory } from '../../project/history/history.js';
import { openCatalog } from '../../project/loaded-project.js';
import type { ProjectOptions } from '../../project/options.js';
import type { Project } from '../../project/project.js';
import { sectionNames } from '../../validator/analysis/section-names.js';
import { listScopes } from './scope-choices.js';
import { listChoices } from './targets.js';

/** The values that only the project knows. */
export type CompletionKind = 'section' | 'scope' | 'package' | 'version' | 'ref';

function listValues(
  project: Project,
  what: CompletionKind,
  typed: string,
): [value: string, meaning: string][] {
  const { sections } = project.config;
  switch (what) {
    case 'section': {
      const added = openCatalog(project).hasItems
        ? [
            ...PLUGIN_TYPES.map((type) => `plugin.${type}`),
            ...OBJECT_TYPES.map((type) => `object.${type}`),
          ]
        : [];
      const names = [...sectionNames(sections), ...added.map((type) => `add ${type}`)];
      return names.map((name) => [name, sections.titles.get(name) ?? '']);
    }
    case 'scope':
      return listScopes(openCatalog(project), typed).map((scope) => [scope, '']);
    case 'package':
      return (listChoices(project) ?? []).map(({ name, folder }) => [name, folder]);
    case 'ref': {
      const names = project.openRepository().run('for-each-ref', '--format=%(refname:short)');
      return names
        .split('\n')
        .filter(Boolean)
        .map((name) => [name, '']);
    }
    case 'version':
      return readHistory(project).releases.map(({ version }) => [version, '']);
  }
}

/** Outside a project, or in a broken one, there is nothing to offer. */
export function listCompletions(
  options: ProjectOptions,
  what: CompletionKind,
  typed: string,
): [value: string, meaning: string][] {
  return unlessFailed(() => listValues(openProject(options), what, typed)) ?? [];
}
