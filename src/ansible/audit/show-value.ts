import type { Value } from '../../base/value.js';

/** Marks a name or a value in a sentence. JSON has quotes of its own. */
export type Quote = (text: string, isJson?: boolean) => string;

const VALUE_LENGTH = 120;
/** How much of what two long values share stands before their first difference. */
const LEAD = 30;

export const inQuotes: Quote = (text, isJson) => (isJson ? text : `"${text}"`);

/** JSON shows the white space that would be lost on a line. */
function spell(value: Value): string {
  return typeof value === 'string' && /^\S+(?: \S+)*$/.test(value) ? value : JSON.stringify(value);
}

function cut(text: string, from: number): string {
  const characters = Array.from(text);
  const end = from + VALUE_LENGTH;
  const shown = characters.slice(from, end).join('');
  return `${from > 0 ? '…' : ''}${shown}${characters.length > end ? '…' : ''}`;
}

export function showValue(value: Value, quote: Quote): string {
  const text = spell(value);
  return quote(cut(text, 0), text !== value);
}

/** Two values that differ, so that they never read the same. */
export function showBoth(old: Value, now: Value, quote: Quote): { old: string; now: string } {
  const isPlain = [old, now].every((value) => typeof value !== 'string' || spell(value) === value);
  const write = isPlain && spell(old) !== spell(now) ? spell : JSON.stringify;
  const first = Array.from(write(old));
  const second = Array.from(write(now));
  const differing = first.findIndex((character, index) => character !== second[index]);
  const shared = differing < 0 ? first.length : differing;
  const isLong = Math.max(first.length, second.length) > VALUE_LENGTH;
  const from = isLong && shared > 2 * LEAD ? shared - LEAD : 0;
  const show = (value: Value): string => quote(cut(write(value), from), write(value) !== value);
  return { old: show(old), now: show(now) };
}
