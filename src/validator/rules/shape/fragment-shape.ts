import { lineEnd } from '../../../base/source.js';
import { parseAddSection } from '../../../project/fragments/fragments.js';
import { describe } from '../../../yaml/node.js';
import { sectionMeant, sectionNames } from '../../analysis/section-names.js';
import { repairSyntax } from '../../fixes/repair-syntax.js';
import { unwrapSections } from '../../fixes/reshape.js';
import { defineRule, found } from '../../rule-definition.js';

export const fragmentShape = defineRule({
  id: 'fragment-shape',
  severity: 'error',
  family: 'loss',
  summary: 'The file is not a mapping of sections.',
  check: {
    fragment({ file, root, sections }) {
      if (root.kind === 'map') return [];
      const isSection = (name: string): boolean =>
        parseAddSection(name) !== undefined || sectionMeant(name, sections) !== undefined;
      const fix =
        root.kind === 'list' ? unwrapSections(file.text, root, isSection) : repairSyntax(file);
      const example = sections.titles.has('bugfixes') ? 'bugfixes' : sectionNames(sections).at(-1);
      const wayOut =
        root.kind === 'list' && fix
          ? 'remove the dash before the section name'
          : `start with a line such as "${example}:", and put each entry below it after "- "`;
      const cause = `a fragment must be a mapping of sections, but this file contains ${describe(root)}`;
      const firstLine = { start: root.start, end: lineEnd(file.text, root.start) };
      return [found(file, firstLine, `${cause}; ${wayOut}`, fix)];
    },
  },
});
