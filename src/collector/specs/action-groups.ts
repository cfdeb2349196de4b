import { getItems, getPairs, getValue } from '../../yaml/node.js';
import type { Layer } from './layers.js';
import { listTexts } from './parse-options.js';
import type { SourceLocation } from './spec.js';

/** The modules that `module_defaults` reaches under one name. All names are full ones. */
export interface ActionGroup {
  members: string[];
  /** The groups whose members it takes in. */
  extended: string[];
  place: SourceLocation;
}

/** A name without a collection is one of the collection's own. */
export function qualifyName(name: string, collection: string | undefined): string {
  return name.split('.').length > 2 ? name : `${collection ?? '.'}.${name}`;
}

/** `action_groups` of meta/runtime.yml, by their full names. */
export function parseActionGroups(
  runtime: Layer,
  collection: string | undefined,
): Map<string, ActionGroup> {
  const qualify = (name: string): string => qualifyName(name, collection);
  const groups = getPairs(getValue(runtime.node, 'action_groups'));
  return new Map(
    Array.from(groups, ([name, { key, value }]) => {
      const extended = getItems(value).flatMap((item) =>
        listTexts(getValue(item, 'metadata', 'extend_group')),
      );
      const group = {
        members: listTexts(value).map(qualify),
        extended: extended.map(qualify),
        place: runtime.place(key),
      };
      return [qualify(name), group];
    }),
  );
}
