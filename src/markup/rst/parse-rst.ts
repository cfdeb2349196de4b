import type { ParsedText } from '../text-tree.js';
import { readBlocks } from './read-blocks.js';
import { Context } from './context.js';

/**
 * Reads one entry or summary. Never throws: what it cannot read stays in the tree as text, beside a
 * fault.
 */
export function parseRst(source: string): ParsedText {
  const context = new Context(source);
  const blocks = readBlocks(context, 0, context.lines.count);
  context.finish();
  const { faults, cautions, names } = context;
  return { blocks, faults, cautions, names };
}
