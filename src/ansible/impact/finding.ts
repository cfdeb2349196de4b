import type { Range } from '../../base/problem.js';
import type { FindingLevel } from '../../generator/impact-model.js';

/** What an upgrade does to one use. */
export interface Verdict {
  level: FindingLevel;
  message: string;
  /** Of the option concerned. Without it, the use's own place. */
  at?: Range | undefined;
}

/** ` in 3.0.0`, ` after 2027-01-01`, or nothing. */
export function describeWhen(version: string | undefined, date: string | undefined): string {
  if (version !== undefined) return ` in ${version}`;
  return date === undefined ? '' : ` after ${date}`;
}

/** Joins a sentence of ours and one of the collection's, which is in Ansible markup. */
export function addAdvice(sentence: string, advice: string | undefined): string {
  const plain = advice
    ?.replace(/\b[A-Z]{1,2}\(([^()]*)\)/g, (_, words: string) => `"${words.replace(/#\w+$/, '')}"`)
    .replace(/\s+/g, ' ')
    .trim();
  return plain ? `${sentence}. ${plain.replace(/(?<![.!?])$/, '.')}` : `${sentence}.`;
}
