import { groupBy } from '../../base/order.js';
import { convertTyped } from '../../markup/markups.js';
import { nameAddSection } from '../../model/plugin-types.js';
import type { PortingPlace } from '../../model/sections.js';
import type { Config } from '../../project/config/config.js';
import type { YamlOut } from '../../yaml/write/emit.js';
import { formatScope } from '../rules/scope-findings.js';
import { REMOVALS } from './announcements.js';
import type { Change } from './change.js';
import { dropEchoes, nameType, phraseChange } from './phrase-change.js';

/** A longer list of names would be no scope to `lint`. */
const NAMES_IN_SCOPE = 6;

function findPlace({ kind, isBreaking, wasDeprecated }: Change): PortingPlace | undefined {
  if (kind.endsWith('-deprecated')) return 'deprecated_features';
  if (!isBreaking) return undefined;
  return REMOVALS.includes(kind) && wasDeprecated ? 'removed_features' : 'breaking_changes';
}

/** By the config's own sections: the one with that place, else with the level, else the first. */
function chooseSection(change: Change, { sections, levels }: Config): string {
  const names = [...sections.titles.keys()].filter((name) => name !== sections.trivial);
  const place = findPlace(change);
  const level = change.isBreaking ? 'major' : 'minor';
  const placed = names.filter((name) => sections.porting.get(name) === place);
  const candidates = [
    ...placed.filter((name) => place !== undefined || levels.get(name) === level),
    ...names.filter((name) => levels.get(name) === level),
    ...placed,
  ];
  return candidates[0] ?? names[0] ?? sections.summary;
}

/** Nothing in a value can end its code span. */
function quoteAsCode(text: string): string {
  return `\`${text.replaceAll('`', "'")}\``;
}

function composeEntries(changes: readonly Change[], { markup }: Config): string[] {
  const groups = groupBy(changes, (change) => phraseChange(change, quoteAsCode));
  return [...groups].flatMap(([sentence, group]) => {
    const scopes = group
      .filter(({ type }) => type !== 'collection')
      .map(({ name, type }) => formatScope(name, type));
    const heads: string[] = [];
    for (let at = 0; at < scopes.length; at += NAMES_IN_SCOPE) {
      heads.push(`${scopes.slice(at, at + NAMES_IN_SCOPE).join(', ')} - ${sentence}`);
    }
    const texts = heads.length > 0 ? heads : [sentence.charAt(0).toUpperCase() + sentence.slice(1)];
    return texts.map((text) => convertTyped(`${text}.`, markup));
  });
}

function composeAddition({ type, name, description }: Change, { markup }: Config): YamlOut {
  const words = (description ?? `New ${nameType(type)}`).replace(
    /\b[A-Z]{1,2}\(([^()`]+)\)/g,
    '`$1`',
  );
  const item = new Map<string, YamlOut>([
    ['name', name],
    ['description', convertTyped(words.replace(/\.$/, ''), markup)],
  ]);
  return type === 'module' ? item.set('namespace', '') : item;
}

/** The sections of one fragment that announces the changes. */
export function draftSections(changes: readonly Change[], config: Config): Map<string, YamlOut> {
  const told = dropEchoes(changes);
  const bySection = groupBy(
    told.filter(({ kind }) => kind !== 'plugin-added'),
    (change) => chooseSection(change, config),
  );
  const added = groupBy(
    told.filter(({ kind }) => kind === 'plugin-added'),
    ({ type }) => nameAddSection(type),
  );
  const order = [...config.sections.titles.keys()];
  const sorted = [...bySection].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  return new Map<string, YamlOut>([
    ...sorted.map(([section, group]) => [section, composeEntries(group, config)] as const),
    ...[...added].map(
      ([section, group]) => [section, group.map((one) => composeAddition(one, config))] as const,
    ),
  ]);
}
