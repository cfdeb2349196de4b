import type { PluginTree } from '../../collector/layout.js';
import type { Tree } from '../../files/tree.js';
import type { SourceChanges } from '../../generator/documents.js';
import {
  findMentions,
  isDatedRemoval,
  listChangedRetirements,
} from '../../generator/ranges/retirement-changes.js';
import type { ReleaseSource } from '../../generator/release-source.js';
import { semanticVersions } from '../../model/versions.js';
import { findRaisedRequirement } from '../requires-ansible.js';
import { readRetirements } from '../retirements.js';
import type { InstalledCollection } from './installed.js';

const versions = semanticVersions();

/**
 * What an upgrade changes in a collection's source. Without the old files to compare, a row counts
 * if its removal lies in the range or an entry names it, and no other plugin is opened.
 */
export function readMemberSource(
  { name, files, sections, atTag }: InstalledCollection,
  range: { from: string; to: string },
  sources: readonly ReleaseSource[],
): Omit<SourceChanges, 'notices'> {
  const open = (version: string): Tree | undefined => {
    const tagged = atTag?.(version);
    return typeof tagged === 'object' ? tagged.tree : undefined;
  };
  const toPlugins = (tree: Tree): PluginTree => ({
    files: tree,
    kind: 'collection',
    collection: name,
  });
  const before = open(range.from);
  const after = open(range.to) ?? files;
  if (before) {
    const old = readRetirements(toPlugins(before), versions, {}).retirements;
    const now = readRetirements(toPlugins(after), versions, range).retirements;
    return {
      retirements: listChangedRetirements(old, now),
      requiresAnsible: findRaisedRequirement(before, after),
    };
  }
  const isMentioned = findMentions(sources, sections.porting);
  const { retirements } = readRetirements(toPlugins(after), versions, range, isMentioned);
  return {
    retirements: retirements.filter((row) => isDatedRemoval(row) || isMentioned(row.name)),
    requiresAnsible: null,
  };
}
