import { escapeRegExp } from '../../base/text.js';
import { dropQualifiers } from '../../model/changes.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../model/plugin-types.js';
import { parseScope } from '../../model/scope.js';

// Which plugins the scope of an entry stands for.

/** One part of a scope, such as `vlan`, `vlan_* modules` or `all lookup plugins`. */
export interface ScopePart {
  /**
   * A `family` shares a word of its names. `all` has no name: the collection, or every plugin of a
   * type.
   */
  form: 'name' | 'glob' | 'family' | 'all';
  /** In lower case. */
  name: string;
  /** Undefined where the scope does not say. */
  type: string | undefined;
}

export const SHARED_TYPES = ['module_utils', 'doc_fragments'];

const SEPARATOR = /, *(?:and )?| (?:and|or|&) |\/(?=\w)/;
const FILLER = /^(?:all|the|various|multiple|several|many|most|some|other|collection|plugins?)$/;
const KINDS: [pattern: RegExp, type: string | undefined][] = [
  [/(?:^| )(?:module|plugin)[ _]utils?(?: plugins?)?$/, 'module_utils'],
  [/(?:^| )doc(?:s|umentation)?[ _]fragments?(?: plugins?)?$/, 'doc_fragments'],
  [/(?:^| )(?:modules?|action(?: plugins?)?)$/, 'module'],
  ...[...PLUGIN_TYPES, ...OBJECT_TYPES].map((type): [RegExp, string] => [
    new RegExp(` ${type}s?$|(?:^| )${type.replaceAll('_', '[ _]')} plugins?$`),
    type,
  ]),
  [/(?:^| )plugins?$/, undefined],
];

interface Part {
  words: string[];
  type: string | undefined;
  hasKind: boolean;
  isPlural: boolean;
}

function parsePart(text: string, collection: string): Part {
  const [pattern, type] = KINDS.find(([candidate]) => candidate.test(text)) ?? [];
  const words = (pattern ? text.replace(pattern, '') : text)
    .split(' ')
    .filter((word) => word !== '' && word !== collection && !FILLER.test(word))
    .map((word) => dropQualifiers(word.replace(/\.py$/, '')));
  return { words, type, hasKind: pattern !== undefined, isPlural: !!pattern && text.endsWith('s') };
}

/** Undefined for an entry without a scope. */
export function parseReach(entry: string, collection = ''): ScopePart[] | undefined {
  const head = parseScope(entry)?.replaceAll('`', '').replaceAll('\\', '').toLowerCase();
  const parts = head?.split(SEPARATOR).map((text) => parsePart(text.trim(), collection));
  return parts?.flatMap((part, index): ScopePart[] => {
    // In "a and b lookup plugins" the last words serve every name, and in "a modules and plugins"
    // the first.
    const later = parts.slice(index).find(({ hasKind }) => hasKind);
    const type = part.hasKind || later?.isPlural ? later?.type : undefined;
    const named = parts.slice(0, index + 1).findLast(({ words }) => words.length > 0);
    if (!named) return [{ form: 'all', name: '', type }];
    const isListed = parts[index - 1]?.hasKind === false;
    const isFamily = (part.isPlural && !isListed) || SHARED_TYPES.includes(type ?? '');
    return named.words.map((name) => {
      const form = /[*?]/.test(name) ? 'glob' : isFamily ? 'family' : 'name';
      return { form, name, type };
    });
  });
}

/** Whether a target's name, whatever its type, stands for a plugin's. */
export function matchesName({ form, name }: ScopePart, pluginName: string): boolean {
  const short = dropQualifiers(pluginName).toLowerCase();
  if (form === 'all' || short === name) return true;
  if (form === 'family') return `_${short}_`.includes(`_${name}_`);
  if (form === 'name') return false;
  // `vlan_*` is said of `vlan` too.
  const pattern = name.split(/\*+/).slice(0, 4).map(escapeRegExp).join('.*').replaceAll('\\?', '.');
  return new RegExp(`^${pattern}$`).test(short) || `${short}_*` === name;
}

/** Shared code and documentation reach the plugins that are named after them. */
export function covers(target: ScopePart, { type, name }: { type: string; name: string }): boolean {
  const isOfType = target.type === undefined || target.type === type;
  return (isOfType || SHARED_TYPES.includes(target.type ?? '')) && matchesName(target, name);
}

/** A name that no plugin has may be a stray plural, or that of a family, as in `keycloak - …`. */
export function widenUnknown(target: ScopePart, isKnown: (name: string) => boolean): ScopePart {
  if (target.form !== 'name' || isKnown(target.name)) return target;
  const singular = target.name.replace(/s$/, '');
  return isKnown(singular) ? { ...target, name: singular } : { ...target, form: 'family' };
}
