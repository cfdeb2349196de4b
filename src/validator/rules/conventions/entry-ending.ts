import type { Edit } from '../../../base/problem.js';
import type { TextSubject } from '../../rule-definition.js';

// How an entry ends, for the fixes that add a period or a link there.

/** Only the end matters, and a pattern that is tried on a long entry would be slow. */
export const REACH = 1000;

/** A period that belongs to its word, or to an ellipsis. */
const OWN_PERIOD = /(?:\.|\betc|\b\p{L}\.\p{L})\.$/u;

/** Whether the last character is a part of a paragraph, and not of a list, code or a target. */
export function endsInParagraph({ node, parsed }: TextSubject): boolean {
  const block = parsed.blocks.at(-1);
  const end = block?.kind === 'paragraph' ? block.inlines.at(-1)?.end : undefined;
  return end !== undefined && end >= node.text.trimEnd().length;
}

/** Whether a period can follow. After a colon, a comma or `!` something else was meant. */
export function endsInWord(prose: string): boolean {
  return /(?:[\p{L}\p{N}%`/]|[^.!?][)\]"'*]|>`__?)$/u.test(prose.slice(-REACH));
}

/** Whether the last character is a period that only closes the sentence. */
export function endsInFullStop(prose: string): boolean {
  return /\S\.$/.test(prose.slice(-2)) && !OWN_PERIOD.test(prose.slice(-REACH));
}

export function makeInsertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Takes the full stop off a sentence, so that it can stand behind the links that follow. */
export function dropFullStop(sentence: string): Edit[] {
  const end = sentence.length;
  return endsInFullStop(sentence) ? [{ start: end - 1, end, text: '' }] : [];
}
