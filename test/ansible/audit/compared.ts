import { Announcements } from '../../../src/ansible/audit/announcements.js';
import type { Change } from '../../../src/ansible/audit/change.js';
import { compareTrees } from '../../../src/ansible/audit/compare-trees.js';
import { CollectionSpecs } from '../../../src/collector/specs/collection-specs.js';
import type { PortingPlace } from '../../../src/model/sections.js';
import { makeTree } from '../../collector/tree.js';

type Texts = Record<string, string>;

/** Two folders of acme.tools, compared without git. */
export function compare(before: Texts, after: Texts) {
  const open = (files: Texts) => new CollectionSpecs(makeTree(files));
  const changed = Object.keys({ ...before, ...after }).filter((at) => before[at] !== after[at]);
  return compareTrees({ before: open(before), after: open(after) }, changed);
}

/** The kind, what it happened to, and a `!` for a change that can break. */
export function describeChange({ kind, name, option, group, dependency, isBreaking }: Change) {
  return [kind, option ?? dependency ?? name, group, isBreaking && '!'].filter(Boolean).join(' ');
}

export function listAnnounced(changes: Change[], text: string, place?: PortingPlace) {
  const isKnown = (name: string) => ['port', 'vlan', 'relay'].includes(name);
  const entries = new Announcements([{ text, place }], 'acme.tools', isKnown);
  return changes.filter((change) => entries.announces(change, changes));
}
