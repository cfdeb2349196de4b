import { FILE_START } from '../../../base/problem.js';
import { listed, shellWord } from '../../../base/text.js';
import { relativePath } from '../../../files/paths.js';
import { readLeniently } from '../../../files/tree.js';
import { findFamiliarSection } from '../../../model/section-meanings.js';
import type { FragmentState } from '../../../project/fragments/states.js';
import { findListingRoot } from '../../../project/packages/listed-packages.js';
import { listProse } from '../../prose.js';
import { type BranchSubject, defineRule, found } from '../../rule-definition.js';

const FILES_NAMED = 10;

function suggestCommand({ loaded: { project, config, catalog }, listCode }: BranchSubject): string {
  const { titles } = config.sections;
  const section = findFamiliarSection('bugfixes', titles) ?? [...titles.keys()][0] ?? 'SECTION';
  const owner = listCode()
    .map((file) => catalog.findOwner(file))
    .find(Boolean);
  const scope = owner ? ` --scope ${shellWord(owner.scope)}` : '';
  const root = findListingRoot(project.root);
  const target =
    root === undefined ? '' : ` --package ${shellWord(relativePath(root, project.root))}`;
  return `fraglog new${target} --section ${shellWord(section)}${scope} --text 'what changed' --pr NUMBER`;
}

export const missingFragment = defineRule({
  id: 'missing-fragment',
  severity: 'error',
  summary: 'A change needs a fragment, but has none.',
  check: {
    branch(branch) {
      const { loaded, listCode, own, added } = branch;
      const { sections } = loaded.config;
      const isSummaryAlone = ({ fragment }: FragmentState): boolean => {
        const texts = listProse(fragment.file, fragment.root, sections);
        return texts.length > 0 && texts.every(({ section }) => section === sections.summary);
      };
      const code = own.every(isSummaryAlone) && added.length === 0 ? listCode() : [];
      const [first] = code;
      if (first === undefined) return [];
      const cause = `${listed(code, FILES_NAMED)} changed, and no new fragment says how`;
      const file = readLeniently(loaded.project.tree, first);
      const entry = sections.trivial === undefined ? '' : `a "${sections.trivial}" entry or `;
      const waiver = `if users cannot notice it, ${entry}the Action's skip label is enough`;
      return [found(file, FILE_START, `${cause} (${waiver}); run: ${suggestCommand(branch)}`)];
    },
  },
});

export const sharedFragment = defineRule({
  id: 'shared-fragment',
  severity: 'error',
  summary: "An entry was added to another change's fragment.",
  check: {
    branch(branch) {
      if (branch.added.length === 0 || branch.listCode().length === 0) return [];
      const cause =
        "this entry was added to another change's fragment, but each pull request needs its own file";
      const message = `${cause}; remove it, and run: ${suggestCommand(branch)}`;
      return branch.added.map(({ file, node }) => found(file, node, message));
    },
  },
});
