import type { Tree } from '../files/tree.js';
import { byHand } from './by-hand.js';
import { changesets } from './changesets.js';
import { changie } from './changie/changie.js';
import type { OldToolData, Importer } from './importer.js';
import { reno } from './reno.js';
import { scriv } from './scriv.js';
import { towncrier } from './towncrier/towncrier.js';

const TOOLS = [towncrier, changesets, changie, scriv, reno];

export const TOOL_NAMES = TOOLS.map(({ name }) => name);

export type NamedToolData = OldToolData & { tool: string };

function readWith(importers: readonly Importer[], tree: Tree): NamedToolData[] {
  return importers.flatMap((importer) => {
    const findings = importer.read(tree);
    return findings ? [{ ...findings, tool: importer.name }] : [];
  });
}

/** What a folder holds of other tools, one with pending fragments first, else of a changelog. */
export function readOldTools(tree: Tree): NamedToolData[] {
  const all = readWith(TOOLS, tree);
  const isIdle = ({ fragments }: OldToolData): number => Number(fragments.length === 0);
  return all.length > 0 ? all.sort((a, b) => isIdle(a) - isIdle(b)) : readWith([byHand], tree);
}
