import path from 'node:path';
import { FILE_START } from '../../../base/problem.js';
import { relativePath } from '../../../files/paths.js';
import { type Fragment, hasYamlExtension } from '../../../project/fragments/fragments.js';
import { fragmentsFolder, type Project } from '../../../project/project.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

function explainStrays(project: Project, strays: readonly Fragment[]): Finding[] {
  return strays.map(({ name: written, file }) => {
    const name = written.replace(/^\.+/, '');
    const needsExtension = project.config.onlyYamlExtensions && !hasYamlExtension(name);
    const home = path.join(fragmentsFolder(project), needsExtension ? `${name}.yml` : name);
    const message = `no release would pick this fragment up; move it to ${relativePath(project.root, home)}`;
    if (name === written) return found(file, FILE_START, message);
    // A dot file may be hidden on purpose, as a template is.
    const hint = ', or take it out of this folder';
    return { ...found(file, FILE_START, message + hint), severity: 'warning' };
  });
}

export const strayFragment = defineRule({
  id: 'stray-fragment',
  severity: 'error',
  summary: 'A fragment is in a place where no release picks it up.',
  check: {
    project: ({ project, strays }) => explainStrays(project, strays),
    branch: ({ loaded, strays }) => explainStrays(loaded.project, strays),
    tag: ({ loaded, strays }) => explainStrays(loaded.project, strays),
  },
});
