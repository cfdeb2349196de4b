import type { Range } from '../../base/problem.js';
import { guessMeaning } from '../../model/section-meanings.js';
import type { FoundHeading } from './syntax.js';

/** A line in bold, or a few words and a colon, with a list below it. */
const LABEL =
  /^(?:\*\*[^*\n]{1,60}\*\*:?|__[^_\n]{1,60}__:?|[A-Z][\w ,/&-]{1,40}:)(?=[ \t]*[\r\n]\s*[-*+] )/gm;
const MOST_WORDS = 4;
const BELOW_ALL_HEADINGS = 99;

export function cleanTitle({ text }: FoundHeading): string {
  return text.replace(/^[*_]+|[\s#*_:]{1,20}$/g, '').trim();
}

/**
 * Labels that people use in place of subheadings. A sentence that leads into a list is none, so
 * one of unknown words counts only beside a sure one.
 */
function findLabels(text: string, { start: from, end }: Range): FoundHeading[] {
  const all = Array.from(text.slice(from, end).matchAll(LABEL));
  const isShort = (label: string): boolean => label.split(' ').length <= MOST_WORDS;
  const isSure = (label: string): boolean =>
    /^[*_]|^[^a-z]+$/.test(label) || (isShort(label) && guessMeaning(label) !== undefined);
  const hasSure = all.some(([label]) => isSure(label));
  return all
    .filter(([label]) => isSure(label) || (hasSure && isShort(label)))
    .map(({ 0: label, index }) => ({
      start: from + index,
      end: from + index + label.length,
      text: label,
      level: BELOW_ALL_HEADINGS,
      style: '',
    }));
}

/** What divides the body of a release: its subheadings, else its labels. */
export function findSubheadings(
  text: string,
  body: Range,
  headings: readonly FoundHeading[],
): FoundHeading[] {
  const inside = headings.filter(({ start }) => start >= body.start && start < body.end);
  return inside.length > 0 ? inside : findLabels(text, body);
}
