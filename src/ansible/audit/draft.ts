import { groupBy } from '../../base/order.js';
import { convertTyped, type Markup } from '../../markup/markups.js';
import { writeRstSpans } from '../../markup/rst/write-inline.js';
import { allInlines } from '../../markup/text-tree.js';
import { nameAddSection } from '../../model/plugin-types.js';
import { parseScope } from '../../model/scope.js';
import type { PortingPlace } from '../../model/sections.js';
import type { Config } from '../../project/config/config.js';
import type { YamlOut } from '../../yaml/write/emit.js';
import { formatScope } from '../rules/scope-findings.js';
import { type Change, type ChangedItem, REMOVALS } from './change.js';
import { dropEchoes, foldChanges } from './fold-changes.js';
import { nameType } from './phrase-change.js';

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

/** The plainest code span that reads back as the text, whatever backticks that holds. */
function writeCode(text: string, markup: Markup): string {
  if (markup.name === 'md') {
    const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
    const fence = '`'.repeat(longest + 1);
    const pad = /^`|`$/.test(text) ? ' ' : '';
    return fence + pad + text + pad + fence;
  }
  const plain = `\`\`${text}\`\``;
  if (!text.includes('`')) return plain;
  const { blocks, faults } = markup.parse(plain);
  const isWhole = allInlines(blocks).some((one) => one.kind === 'literal' && one.text === text);
  return isWhole && faults.length === 0 ? plain : writeRstSpans([{ kind: 'literal', text }]);
}

/** `a, b lookup plugins`, or each name with its own type. */
function writeScope(subjects: readonly ChangedItem[]): string {
  const [type, ...others] = new Set(subjects.map((subject) => subject.type));
  if (type === undefined || type === 'module' || others.length > 0 || subjects.length === 1) {
    return subjects.map((subject) => formatScope(subject.name, subject.type)).join(', ');
  }
  return `${formatScope(subjects.map(({ name }) => name).join(', '), type)}s`;
}

function toSentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** Only a list of plain names of one type is a scope at any length. */
function addScope(text: string, subjects: readonly ChangedItem[], markup: Markup): string[] {
  const scope = writeScope(subjects);
  const typed = convertTyped(scope, markup);
  if (parseScope(`${scope} - x`) === scope) return [`${typed} - ${text}.`];
  const byType = [...groupBy(subjects, ({ type }) => type).values()];
  return byType.length > 1
    ? byType.flatMap((group) => addScope(text, group, markup))
    : [`${toSentence(text)} This concerns ${typed}.`];
}

/** One for each plugin, and one for what several share. */
function composeEntries(changes: readonly Change[], { markup }: Config): string[] {
  const quote = (text: string): string => writeCode(text, markup);
  return foldChanges(changes, { many: 2, quote }).flatMap(({ subjects, lines }) => {
    const sentences = lines.map(({ sentence }) => sentence);
    return subjects.some(({ type }) => type === 'collection')
      ? sentences.map(toSentence)
      : addScope(sentences.join('; '), subjects, markup);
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
