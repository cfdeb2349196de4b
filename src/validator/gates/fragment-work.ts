import path from 'node:path';
import { readLeniently } from '../../files/tree.js';
import type { Sections } from '../../model/sections.js';
import { type Fragment, parseFragment } from '../../project/fragments/fragments.js';
import { type FragmentState, isPending } from '../../project/fragments/states.js';
import { isPickedUp } from '../analysis/strays.js';
import { listProse, type Text } from '../prose.js';
import type { BranchSubject } from '../rule-definition.js';
import type { BranchDiff } from './branch-diff.js';

/** The texts that an edit added to a fragment. A mended typo changes a text, and adds none. */
function findAddedTexts(now: Fragment, before: Fragment | undefined, sections: Sections): Text[] {
  if (!before?.root) return [];
  const texts = listProse(now.file, now.root, sections);
  const old = listProse(before.file, before.root, sections);
  if (texts.length <= old.length) return [];
  const known = new Set(old.map(({ node }) => node.text));
  return texts.filter(({ node }) => !known.has(node.text)).slice(old.length - texts.length);
}

/** A pending entry that the branch rewrote. */
export interface Amendment {
  text: string;
  gainsLink: boolean;
}

function findAmendments(
  now: Fragment,
  before: Fragment | undefined,
  sections: Sections,
): Amendment[] {
  const listEntries = ({ file, root }: Fragment): string[] =>
    listProse(file, root, sections)
      .filter(({ role }) => role === 'entry')
      .map(({ node }) => node.text.replace(/\s+/g, ' ').trim());
  const listLinks = (text: string): string[] => text.match(/https?:\/\/[^\s,)>]*\w/g) ?? [];
  const old = new Set(before && listEntries(before));
  const entries = listEntries(now);
  if (entries.length > old.size) return [];
  const oldLinks = new Set([...old].flatMap(listLinks));
  return entries
    .filter((text) => !old.has(text))
    .map((text) => ({ text, gainsLink: listLinks(text).some((link) => !oldLinks.has(link)) }));
}

/** The fragments that a branch brings, and the texts that it added to those of others. */
export function findFragmentWork(
  { loaded, base, changes }: BranchDiff,
  states: FragmentState[],
): Pick<BranchSubject, 'own' | 'added'> & { amended: Amendment[] } {
  const { project, config } = loaded;
  const oldNames = changes
    .flatMap(({ before }) => before ?? [])
    .filter((file) => isPickedUp(project, path.join(project.root, file)));
  const earlier = new Map(
    oldNames.map((file) => [file, parseFragment(file, readLeniently(base, file))]),
  );
  const listWords = ({ file, root }: Fragment): string[] =>
    listProse(file, root, config.sections).map(({ node }) => node.text);
  const oldWords = new Set([...earlier.values()].flatMap(listWords));
  // A renamed fragment is no new one.
  const isNew = (fragment: Fragment): boolean => {
    const words = listWords(fragment);
    return words.length === 0
      ? fragment.root?.kind !== 'map'
      : words.some((text) => !oldWords.has(text));
  };
  const byPath = new Map(changes.map((change) => [path.join(project.root, change.path), change]));
  const own: FragmentState[] = [];
  const added: Text[][] = [];
  const amended: Amendment[][] = [];
  for (const state of states) {
    const change = byPath.get(state.fragment.file.path);
    if (change?.status === 'modified') {
      const before = earlier.get(change.path);
      added.push(findAddedTexts(state.fragment, before, config.sections));
      if (state.listedIn.length === 0) {
        amended.push(findAmendments(state.fragment, before, config.sections));
      }
    } else if (change && isPending(state) && isNew(state.fragment)) {
      own.push(state);
    }
  }
  return { own, added: added.flat(), amended: amended.flat() };
}
