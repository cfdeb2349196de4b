import path from 'node:path';
import { FILE_START } from '../../../base/problem.js';
import type { SourceFile } from '../../../base/source.js';
import { counted } from '../../../base/text.js';
import { findUpward, Folder } from '../../../files/folder.js';
import { readLeniently, type Tree } from '../../../files/tree.js';
import { keepBumping } from '../../analysis/old-fragments.js';
import { defineRule, found } from '../../rule-definition.js';

const PRE_FILE = '.changeset/pre.json';

/** Words depend on this gate, so it passes over no name, and no folder that it cannot list. */
function readChangesets(tree: Tree): SourceFile[] {
  return ['.changeset', '.changeset/pre'].flatMap((folder) =>
    tree
      .list(path.join(tree.root, folder))
      .filter(({ name }) => name.endsWith('.md'))
      .map(({ name }) => readLeniently(tree, `${folder}/${name}`)),
  );
}

export const heldChangeset = defineRule({
  id: 'held-changeset',
  severity: 'error',
  summary: 'A final release would lack the changesets of its pre-releases.',
  check: {
    cut({ loaded: { project, config, manifest }, facts: { base }, plan }) {
      const isEarly = (version: string): boolean => config.versions.parts(version).isEarly;
      const { version } = plan.release;
      if (isEarly(version)) return [];
      const top = findUpward(project.root, [PRE_FILE]);
      if (top === undefined || manifest?.name === undefined) return [];
      const latest = base.find();
      if (latest === undefined || !isEarly(latest)) return [];
      const tree = new Folder(top);
      const count = keepBumping(readChangesets(tree), manifest.name).length;
      const cause = `${version} would lack ${counted(count, 'changeset')} of its pre-releases`;
      const wayOut = 'set "mode" to "exit" here and run "fraglog import", or cut a pre-release';
      return count === 0
        ? []
        : [found(readLeniently(tree, PRE_FILE), FILE_START, `${cause}; ${wayOut}`)];
    },
  },
});
