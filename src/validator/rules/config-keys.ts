import { type Problem, warningAt } from '../../base/problem.js';
import { toPosition, type SourceFile } from '../../base/source.js';
import { toData, isSameData } from '../../yaml/data.js';
import {
  getItems,
  getPairs,
  shadowedPairs,
  getValue,
  walk,
  type YamlNode,
} from '../../yaml/node.js';
import type { Config } from '../../project/config/config.js';
import { CONFIG_KEYS } from '../../project/config/config-schema.js';
import { RULES } from '../rule-list.js';
import { nearest } from '../spelling.js';

/** A repeat that says the same loses nothing. */
function findShadowedKeys(file: SourceFile, root: YamlNode): Problem[] {
  const problems: Problem[] = [];
  walk(root, (node) => {
    if (node.kind !== 'map' || node.alias) return;
    const counting = getPairs(node);
    for (const { key, value } of shadowedPairs(node)) {
      const last = counting.get(key.text);
      if (!last || isSameData(toData(value), toData(last.value))) continue;
      const { line } = toPosition(file, last.key.start);
      const message = `"${key.text}" stands again on line ${line}, and only the last counts; merge the two`;
      problems.push(warningAt(file, key, 'config-key', message));
    }
  });
  return problems;
}

/** Other tools may keep keys of their own at the top, so only a near miss is reported there. */
export function configKeyProblems({ source: { file, root }, sections }: Config): Problem[] {
  const unknownIn = (node: YamlNode | undefined, known: string[], kind: string): Problem[] =>
    [...getPairs(node)].flatMap(([name, { key }]) => {
      if (known.includes(name)) return [];
      const meant = nearest(name, known);
      const isMisplaced = node === root && CONFIG_KEYS.own.includes(name);
      if (node === root && !meant && !isMisplaced) return [];
      const wayOut = isMisplaced
        ? 'move it under "fraglog:"'
        : meant
          ? `did you mean "${meant}"?`
          : 'remove it';
      return [
        warningAt(file, key, 'config-key', `unknown ${kind} "${name}" has no effect; ${wayOut}`),
      ];
    });
  const sectionNames = [...sections.titles.keys()];
  return [
    ...findShadowedKeys(file, root),
    ...unknownIn(root, CONFIG_KEYS.top, 'key'),
    ...getItems(getValue(root, 'output')).flatMap((output) =>
      unknownIn(output, CONFIG_KEYS.output, 'key'),
    ),
    ...unknownIn(getValue(root, 'fraglog'), CONFIG_KEYS.own, 'key'),
    ...unknownIn(getValue(root, 'fraglog', 'check'), CONFIG_KEYS.check, 'key'),
    ...unknownIn(getValue(root, 'fraglog', 'rules'), [...RULES.keys()], 'rule'),
    ...unknownIn(getValue(root, 'fraglog', 'section_levels'), sectionNames, 'section'),
    ...unknownIn(getValue(root, 'fraglog', 'porting_sections'), sectionNames, 'section'),
  ];
}
