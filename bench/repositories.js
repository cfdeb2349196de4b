// Generates the git repositories that `audit` and `check` are timed in.
import fs from 'node:fs';
import path from 'node:path';
import { commit, git } from './git.js';
import { collection, placePlugin, PLUGINS, save } from './projects.js';

/** Each of the plugins loses an option, gains one, and has other code. */
export function changePlugins(folder, count) {
  for (let index = 0; index < count; index += 1) {
    const source = fs.readFileSync(path.join(folder, placePlugin(index)), 'utf8');
    const changed = source
      .replace(`  option_${index % 24}:`, '  newer:')
      .replace('step_61', 'last');
    save(folder, placePlugin(index), changed);
  }
}

/** A released collection, and a branch of it that changes some plugins. */
export function branch(folder, changed) {
  collection(folder, 'big', { plugins: PLUGINS, fragments: 134, releases: 20, entriesEach: 72 });
  commit(folder);
  git(folder, 'tag', '2.19.0');
  git(folder, 'switch', '--create', 'work');
  changePlugins(folder, changed);
  save(folder, 'changelogs/fragments/999-work.yml', 'bugfixes:\n  - Mend things.\n');
  commit(folder);
  git(folder, 'gc');
}

export function repositoryCases(scratch) {
  const onBranch = (args, changed) => ({
    name: `${args[0]}, ${changed} of ${PLUGINS} changed`,
    cwd: path.join(scratch, `${args[0]}-${changed}`),
    args,
    prepare: (cwd) => branch(cwd, changed),
  });
  return [
    onBranch(['audit'], PLUGINS),
    onBranch(['audit'], 20),
    onBranch(['check', '--base', 'main'], 200),
    onBranch(['check', '--base', 'main'], 1),
  ];
}
