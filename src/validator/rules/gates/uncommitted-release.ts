import { unlessFailed } from '../../../base/attempt.js';
import { listUncommitted } from '../../../git/commit.js';
import { GitTree } from '../../../git/git-tree.js';
import { placeOfRelease } from '../../../project/history/history.js';
import { isCommitted } from '../../../project/history/older-history.js';
import type { LoadedProject } from '../../../project/loaded-project.js';
import { defineRule, found } from '../../rule-definition.js';

function isUncommitted(loaded: LoadedProject, version: string): boolean {
  const { project, config, history } = loaded;
  const repository = project.openRepository();
  if (listUncommitted(repository, [history.file.path]).length === 0) return false;
  const head = new GitTree(repository, 'HEAD');
  // Before the config's first commit, the history may be one that came with it.
  if (!head.inspect(config.source.file.path)) return false;
  return !isCommitted(loaded, head, version);
}

export const uncommittedRelease = defineRule({
  id: 'uncommitted-release',
  severity: 'warning',
  summary: 'The release before was never committed, and gets no tag.',
  check: {
    cut({ loaded, facts, plan, isTagging }) {
      const { history } = loaded;
      const newest = history.releases.at(-1)?.version;
      if (!isTagging || plan.before || newest === undefined || facts.isTagged(newest)) return [];
      if (!unlessFailed(() => isUncommitted(loaded, newest))) return [];
      const message = `release ${newest} was never committed, so it gets no tag, and the notes of ${plan.release.version} leave out its entries; publish "fraglog notes ${newest}" with them`;
      return [found(history.file, placeOfRelease(history, newest), message)];
    },
  },
});
