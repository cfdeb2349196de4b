import type { ParsedText } from '../text-tree.js';
import { Context } from './context.js';
import { readBlocks } from './read-blocks.js';

/**
 * Reads one entry or summary. Never throws: what it cannot read stays in the tree as text, beside a
 * fault.
 */
export function parseRst(source: string): ParsedText {
  return parse(new Context(source, false));
}

/** The same, with the roles, directives and link targets that a Sphinx project may define. */
export function parseSphinx(source: string): ParsedText {
  return parse(new Context(source, true));
}

function parse(context: Context): ParsedText {
  const blocks = readBlocks(context, 0, context.lines.count);
  context.finish();
  const { faults, cautions, names } = context;
  return { blocks, faults, cautions, names };
}
