import type { Range } from '../../base/problem.js';
import type { PluginNames } from '../../model/ecosystem.js';
import { PLUGIN_TYPES } from '../../model/plugin-types.js';
import { parseScope } from '../../model/scope.js';
import { isCommonWord } from '../../validator/analysis/common-words.js';
import {
  defineRule,
  type Finding,
  foundInText,
  type TextSubject,
} from '../../validator/rule-definition.js';
import { nearest } from '../../validator/spelling.js';
import { listRoutedTypes } from '../routed-types.js';

const NAME_AND_REST =
  /(?<=^|, | and |,)`*([A-Za-z][\w-]*)`*(?: (?!and )([a-z][a-z_ ]*?))?(?=$|,| and )/g;
const TYPED = PLUGIN_TYPES.filter((type) => type !== 'module');
/** Scopes that name a part of a project, and only happen to look like the name of a plugin. */
const GROUPS =
  /^(?:all|ansible|collection|core|default|docs?|general|inventory|lookup|filter|tests?|meta|modules?|plugins?|roles?|utils?|various|vars|cache|callback|connection|become|shell|strategy|config)$/i;

/** How a scope names something of that type: `vlan`, `foo inventory plugin`, `foo role`. */
export function formatScope(name: string, type: string): string {
  if (type === 'module' || type === 'action') return name;
  if (type === 'doc_fragments') return `${name} docs fragment`;
  return `${name} ${type.replaceAll('_', ' ')}${TYPED.includes(type) ? ' plugin' : ''}`;
}

function findStatedType(rest: string | undefined): string | undefined {
  return TYPED.find((type) => rest?.startsWith(type.replaceAll('_', ' ')));
}

function typeAdvice(
  name: string,
  types: Set<string>,
  rest: string | undefined,
): string | undefined {
  const own = TYPED.filter((type) => types.has(type));
  const stated = findStatedType(rest);
  const mayBeBare = ['module', 'action', 'role', 'playbook'].some((type) => types.has(type));
  const isMissing =
    (rest === undefined && !mayBeBare) || (rest === 'plugin' && !types.has('action'));
  // One filter file can offer many filters, so its name proves nothing about those.
  const isWrong =
    stated !== undefined && !types.has(stated) && stated !== 'filter' && stated !== 'test';
  if (own.length === 0 || !(isMissing || isWrong)) return undefined;
  const scopes = own.map((type) => `"${formatScope(name, type)}"`).join(' or ');
  return isWrong
    ? `there is no "${formatScope(name, stated)}" in this project; did you mean ${scopes}?`
    : `a plugin's name should be followed by its type; write ${scopes}`;
}

/** Whether a scope with those words behind its name can mean something of these types. */
function fitsKind(types: Set<string>, rest: string | undefined): boolean {
  const stated = findStatedType(rest);
  if (stated !== undefined) return types.has(stated);
  if (rest !== undefined) return types.has('module') || types.has('action');
  return [...types].some((type) => type !== 'doc_fragments' && !type.endsWith('_utils'));
}

function nameMeant(name: string, names: PluginNames, rest: string | undefined): string | undefined {
  const isKnownKind =
    rest === undefined || /^modules?$/.test(rest) || TYPED.some((type) => rest.startsWith(type));
  if (!isKnownKind || isCommonWord(name) || /^(?:filter|test)/.test(rest ?? '')) return undefined;
  const meant = nearest(name, names.keys(), name.length < 6 ? 0 : name.length < 16 ? 1 : 2);
  // A plural stands for the group of modules that share the name, and a capital for the product.
  const isGroup =
    meant !== undefined && meant.toLowerCase() === name.toLowerCase() && !name.includes('_');
  const types = meant === undefined ? undefined : names.get(meant);
  // Users know nothing by a private name.
  if (isGroup || !types || meant?.startsWith('_')) return undefined;
  return fitsKind(types, rest) ? meant : undefined;
}

interface Mistake extends Range {
  about: 'type' | 'name';
  name: string;
  statedType: string | undefined;
  message: string;
}

function findMistakes(scope: string, names: PluginNames): Mistake[] {
  const parts = [...scope.matchAll(NAME_AND_REST)];
  // In "a and b lookup plugins" the last words serve every name.
  const shared = / [a-z_ ]+$/.exec(scope.split(/, *| and /).at(-1) ?? '')?.[0].trim();
  return parts.flatMap(({ 0: part, 1: name = '', 2: ownRest, index }) => {
    const rest = ownRest ?? shared;
    if (GROUPS.test(name) || (parts.length === 1 && /s$/.test(rest ?? ''))) return [];
    const start = index + part.indexOf(name);
    const problem = (about: Mistake['about'], message: string): Mistake[] => [
      { start, end: start + name.length, about, name, statedType: findStatedType(rest), message },
    ];
    const types = names.get(name);
    if (types) {
      const advice =
        ownRest === undefined && shared !== undefined ? undefined : typeAdvice(name, types, rest);
      return advice ? problem('type', advice) : [];
    }
    const meant = nameMeant(name, names, rest);
    return meant
      ? problem('name', `there is no "${name}" in this project; did you mean "${meant}"?`)
      : [];
  });
}

/** Scopes repeat, and the search for a near miss is costly. */
const knownMistakes = new WeakMap<PluginNames, Map<string, Mistake[]>>();

/** Whether the scope may name a plugin that is gone, and that only the routing still knows. */
function namesRetired(text: TextSubject, { name, statedType }: Mistake): boolean {
  const present = text.listNames().get(name);
  const routed = text.tree ? listRoutedTypes(text.tree, name) : [];
  const gone = routed.filter((type) => !present?.has(type));
  return statedType === undefined ? gone.length > 0 : gone.includes(statedType);
}

function checkScope(text: TextSubject, about: Mistake['about']): Finding[] {
  const scope = text.role === 'entry' ? parseScope(text.node.text) : undefined;
  // What was removed is not among the names, and a namesake of it is something else.
  if (scope === undefined || text.section === 'removed_features') return [];
  const names = text.listNames();
  const known = knownMistakes.get(names) ?? new Map<string, Mistake[]>();
  const mistakes = known.get(scope) ?? findMistakes(scope, names);
  knownMistakes.set(names, known.set(scope, mistakes));
  return mistakes
    .filter((mistake) => mistake.about === about && !namesRetired(text, mistake))
    .map((mistake) => foundInText(text, mistake, mistake.message));
}

export const scopeType = defineRule({
  id: 'scope-type',
  severity: 'warning',
  family: 'convention',
  summary: "A plugin's name is not followed by its type.",
  check: { text: (text) => checkScope(text, 'type') },
});

export const scopeName = defineRule({
  id: 'scope-name',
  severity: 'warning',
  family: 'convention',
  summary: 'A scope looks like a misspelling of a real name.',
  check: { text: (text) => checkScope(text, 'name') },
});
