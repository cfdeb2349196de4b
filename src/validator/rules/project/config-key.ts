import { type SourceFile, toPosition } from '../../../base/source.js';
import { placeOfSetting } from '../../../project/config/config-file.js';
import { CONFIG_KEYS } from '../../../project/config/config-schema.js';
import type { Config } from '../../../project/config/config.js';
import type { Project } from '../../../project/project.js';
import { isSameData, toData } from '../../../yaml/data.js';
import {
  getItems,
  getPairs,
  getValue,
  shadowedPairs,
  walk,
  type YamlNode,
} from '../../../yaml/node.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';
import { nearest } from '../../spelling.js';

/** A repeat that says the same loses nothing. */
function findShadowedKeys(file: SourceFile, root: YamlNode): Finding[] {
  const findings: Finding[] = [];
  walk(root, (node) => {
    if (node.kind !== 'map' || node.alias) return;
    const counting = getPairs(node);
    for (const { key, value } of shadowedPairs(node)) {
      const last = counting.get(key.text);
      if (!last || isSameData(toData(value), toData(last.value))) continue;
      const { line } = toPosition(file, last.key.start);
      const message = `"${key.text}" appears again on line ${line}, and only the last counts; merge the two`;
      findings.push(found(file, key, message));
    }
  });
  return findings;
}

function findTitledTrivial({ sections, source }: Config): Finding[] {
  const { trivial, titles } = sections;
  if (trivial === undefined || !titles.has(trivial)) return [];
  const cause = `"${trivial}" is listed here, but its entries are never published`;
  const wayOut = 'take it out of the list, or set "trivial_section_name: null" to publish them';
  return [found(source.file, placeOfSetting(source, 'sections'), `${cause}; ${wayOut}`)];
}

/** Other tools may keep keys of their own at the top, so only a near miss is reported there. */
function checkConfigKeys({ config, knownRules }: Project): Finding[] {
  const { file, root } = config.source;
  const ruleIds = knownRules.map(({ id }) => id);
  const unknownIn = (node: YamlNode | undefined, known: string[], kind: string): Finding[] =>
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
      return [found(file, key, `unknown ${kind} "${name}" has no effect; ${wayOut}`)];
    });
  const sectionNames = [...config.sections.titles.keys()];
  return [
    ...findShadowedKeys(file, root),
    ...findTitledTrivial(config),
    ...unknownIn(root, CONFIG_KEYS.top, 'key'),
    ...getItems(getValue(root, 'output')).flatMap((output) =>
      unknownIn(output, CONFIG_KEYS.output, 'key'),
    ),
    ...unknownIn(getValue(root, 'fraglog'), CONFIG_KEYS.own, 'key'),
    ...unknownIn(getValue(root, 'fraglog', 'check'), CONFIG_KEYS.check, 'key'),
    ...unknownIn(getValue(root, 'fraglog', 'rules'), ruleIds, 'rule'),
    ...unknownIn(getValue(root, 'fraglog', 'section_levels'), sectionNames, 'section'),
    ...unknownIn(getValue(root, 'fraglog', 'porting_sections'), sectionNames, 'section'),
  ];
}

export const configKey = defineRule({
  id: 'config-key',
  severity: 'warning',
  summary: 'A key of the config looks misspelt, or appears twice.',
  check: { project: ({ project }) => checkConfigKeys(project) },
});
