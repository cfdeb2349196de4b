import { FILE_START } from '../../../base/problem.js';
import { listed, shellWord } from '../../../base/text.js';
import { readLeniently } from '../../../files/tree.js';
import { type BranchSubject, defineRule, found } from '../../rule-definition.js';

const FILES_NAMED = 10;

function suggestCommand({ workspace: { config, catalog }, code }: BranchSubject): string {
  const { titles } = config.sections;
  const section = titles.has('bugfixes') ? 'bugfixes' : ([...titles.keys()][0] ?? 'SECTION');
  const owner = code.map((file) => catalog.findOwner(file)).find(Boolean);
  const scope = owner ? ` --scope ${shellWord(owner.scope)}` : '';
  return `fraglog new --section ${shellWord(section)}${scope} --text 'what changed' --pr NUMBER`;
}

export const missingFragment = defineRule({
  id: 'missing-fragment',
  severity: 'error',
  summary: 'A change needs a fragment, and brings none.',
  check: {
    branch(branch) {
      const { workspace, code, own, added } = branch;
      const [first] = code;
      if (first === undefined || own.length > 0 || added.length > 0) return [];
      const cause = `${listed(code, FILES_NAMED)} changed, and no new fragment says how`;
      const file = readLeniently(workspace.project.tree, first);
      return [found(file, FILE_START, `${cause}; run: ${suggestCommand(branch)}`)];
    },
  },
});

export const sharedFragment = defineRule({
  id: 'shared-fragment',
  severity: 'error',
  summary: "An entry was added to another change's fragment.",
  check: {
    branch(branch) {
      if (branch.code.length === 0) return [];
      const cause =
        "this entry was added to another change's fragment, but each pull request brings its own file";
      const message = `${cause}; remove it, and run: ${suggestCommand(branch)}`;
      return branch.added.map(({ file, node }) => found(file, node, message));
    },
  },
});
