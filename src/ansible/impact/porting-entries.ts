import { once } from '../../base/once.js';
import { escapeRegExp } from '../../base/text.js';
import type { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import { readLeniently } from '../../files/tree.js';
import type { ImpactEntry } from '../../generator/impact-model.js';
import { itemKey } from '../../model/changes.js';
import { PLUGIN_TYPES } from '../../model/plugin-types.js';
import {
  covers,
  matchesName,
  parseReach,
  type ScopePart,
  SHARED_TYPES,
  widenUnknown,
} from '../entries/reach.js';
import type { Upgrade } from './upgrade.js';

/** Something of a collection that is in use, by its name there. */
export interface UsedName {
  type: string;
  name: string;
}

export interface PortingEntry extends Omit<ImpactEntry, 'plugins'> {
  /** Undefined without a scope. */
  reach: ScopePart[] | undefined;
  isSuperseded: boolean;
}

const SHARED_NAME = /(?<=module_utils[\w.]{0,200}[. ]|module_utils import |- \w+\.\w+\.)\w+/g;

/** The shared code and documentation that a plugin's own files name. */
function listSharedNames(specs: CollectionSpecs | undefined, { type, name }: UsedName): string[] {
  if (!specs || type === 'module_utils') return [];
  const files = specs.listOffered(type).byName.get(name)?.files ?? [];
  return files.flatMap(
    (file) => readLeniently(specs.tree.files, file).text.match(SHARED_NAME) ?? [],
  );
}

/** Without a scope, a plain word in code may as well be an option or a value. */
function namesPlugin(text: string, collection: string, { type, name }: UsedName): boolean {
  if (!text.includes(name)) return false;
  const noun = type === 'module' ? 'module' : `(?:${type}|plugin)`;
  const word = escapeRegExp(name);
  const isCalled = new RegExp(`\`${word}\`+ ${noun}|\\b${noun}s? \`+${word}\``).test(text);
  const isListed =
    name.includes('_') && text.includes(`\`${name}\``) && new RegExp(`\\b${noun}s\\b`).test(text);
  return isCalled || isListed || text.includes(`\`${collection}.${name}\``);
}

/** The porting entries of one collection's upgrade. */
export class PortingEntries {
  private readonly sharedNames = new Map<string, string[]>();

  constructor(private readonly upgrade: Upgrade) {}

  readonly list = once((): PortingEntry[] => {
    const { member, listNames, readChanges } = this.upgrade;
    const isKnown = (name: string): boolean => listNames().has(name);
    return (readChanges().porting ?? []).flatMap(({ name: section, entries }) =>
      entries.map(({ text, version, final_version, superseded = false }) => ({
        collection: member.name,
        section,
        text,
        version: final_version ?? version,
        reach: parseReach(text, member.name)?.map((target) => widenUnknown(target, isKnown)),
        isSuperseded: superseded,
      })),
    );
  });

  private drawsOn(used: UsedName, target: ScopePart): boolean {
    const key = itemKey(used);
    const names =
      this.sharedNames.get(key) ?? listSharedNames(this.upgrade.openAfter()?.specs, used);
    this.sharedNames.set(key, names);
    return names.some((name) => name.toLowerCase() === target.name);
  }

  /** An entry about the whole collection covers nothing in particular. */
  coversUsed({ reach, text }: PortingEntry, used: UsedName): boolean {
    if (!reach) return namesPlugin(text, this.upgrade.name, used);
    return reach.some((target) => {
      if (target.form === 'all') return target.type === used.type && used.type !== 'module';
      if (used.type === 'module_utils') {
        const isOfType = target.type === undefined || target.type === used.type;
        return isOfType && used.name.split('.').some((part) => matchesName(target, part));
      }
      return (
        covers(target, used) ||
        (SHARED_TYPES.includes(target.type ?? '') && this.drawsOn(used, target))
      );
    });
  }

  /** Whether the scope stands for plugins that are known, and for no others. */
  isReachKnown({ reach }: PortingEntry): boolean {
    const names = this.upgrade.listNames();
    const isKnown = (target: ScopePart): boolean => {
      if (target.form === 'all') {
        return (
          target.type !== undefined &&
          PLUGIN_TYPES.includes(target.type) &&
          target.type !== 'module'
        );
      }
      return names.has(target.name) || [...names].some((name) => matchesName(target, name));
    };
    return reach !== undefined && reach.every(isKnown);
  }
}
