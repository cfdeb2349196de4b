import type { Tree } from '../files/tree.js';
import type { GitOptions } from '../project/options.js';
import { byHand } from './by-hand.js';
import { changesets } from './changesets.js';
import { changie } from './changie/changie.js';
import type { Importer, OldToolData } from './importer.js';
import { reno } from './reno.js';
import { scriv } from './scriv.js';
import { towncrier } from './towncrier/towncrier.js';

const TOOLS = [towncrier, changesets, changie, scriv, reno];

export const TOOL_NAMES = TOOLS.map(({ name }) => name);

export type NamedToolData = OldToolData & { tool: string };

function readWith(importers: readonly Importer[], tree: Tree, git: GitOptions): NamedToolData[] {
  return importers.flatMap((importer) => {
    const findings = importer.read(tree, git);
    return findings ? [{ ...findings, tool: importer.name }] : [];
  });
}

/** What a folder holds of other tools, one with pending fragments first, else of a changelog. */
export function readOldTools(tree: Tree, git: GitOptions): NamedToolData[] {
  const all = readWith(TOOLS, tree, git);
  const isIdle = ({ fragments }: OldToolData): number => Number(fragments.length === 0);
  return all.length > 0 ? all.sort((a, b) => isIdle(a) - isIdle(b)) : readWith([byHand], tree, git);
}
