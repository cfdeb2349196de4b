import { groupBy } from '../../../base/order.js';
import { toPosition } from '../../../base/source.js';
import { isMergeKey } from '../../../yaml/node.js';
import { mergeLists } from '../../fixes/reshape.js';
import { defineRule, found } from '../../rule-definition.js';

export const duplicateSection = defineRule({
  id: 'duplicate-section',
  severity: 'error',
  family: 'loss',
  summary: 'A key appears twice, so the first is lost.',
  check: {
    fragment({ file, root }) {
      if (root.kind !== 'map' || root.pairs.length < 2) return [];
      const written = root.pairs.filter((pair) => !isMergeKey(pair));
      return [...groupBy(written, ({ key }) => key.text)].flatMap(([name, [first, ...repeats]]) => {
        if (!first || repeats.length === 0) return [];
        const { line } = toPosition(file, first.key.start);
        const message = `"${name}" already appears on line ${line}, and YAML keeps only the last; merge the two`;
        const fix = root.flow ? undefined : mergeLists(file.text, first, repeats);
        return repeats.map(({ key }) => found(file, key, message, fix));
      });
    },
  },
});
