import type { Range } from '../../base/problem.js';
import type { FindingLevel } from '../../generator/impact-model.js';
import type { Use } from '../playbooks/use.js';

/** What an upgrade does to one use. */
export interface Verdict {
  level: FindingLevel;
  message: string;
  /** Of the option concerned. Without it, the use's own place. */
  at?: Range | undefined;
  /** How much had to be assumed. Without it, nothing. */
  doubts?: number;
  /** It does not hold if one of these variables or keys of ansible.cfg is set. */
  unlessSet?: string[] | undefined;
}

export interface UseFinding extends Pick<Verdict, 'unlessSet'> {
  use: Use;
  at: Range;
  level: FindingLevel;
  message: string;
  doubts: number;
}

const GUESSED = ' Its short name was matched without the routing of ansible-core.';

export function toFindings(use: Use, verdicts: readonly Verdict[]): UseFinding[] {
  return verdicts.map(({ level, message, at = use.at, doubts = 0, unlessSet }) => ({
    use,
    unlessSet,
    at,
    level,
    message: use.isGuess ? message + GUESSED : message,
    doubts: doubts + Number(use.isGuess),
  }));
}

/** Between two environments, what stays at its version and does as it did is no news. */
export function dropOld(verdicts: Verdict[], listOld: () => Verdict[]): Verdict[] {
  const old = new Set(verdicts.length > 0 ? listOld().map(({ message }) => message) : []);
  return verdicts.filter(({ message }) => !old.has(message));
}

/** ` in 3.0.0`, ` after 2027-01-01`, or nothing. */
export function describeWhen(version: string | undefined, date: string | undefined): string {
  if (version !== undefined) return ` in ${version}`;
  return date === undefined ? '' : ` after ${date}`;
}

export function describeDeprecation(what: string, when: string): string {
  return `${what} is deprecated${when && `, and will be removed${when}`}`;
}

/** Documentation gives an alternative as a sentence, or as bare names. */
export function describeAlternative(alternative: string | undefined): string | undefined {
  const isBare = alternative !== undefined && !/^(?:[A-Z][a-z]|use\b)/.test(alternative);
  return isBare ? `Alternative: ${alternative}` : alternative;
}

/** Joins a sentence of ours and one of the collection's, which is in Ansible markup. */
export function addAdvice(sentence: string, advice: string | undefined): string {
  const plain = advice
    ?.replace(/\b[A-Z]{1,2}\(([^()]*)\)/g, (_, words: string) => `"${words.replace(/#\w+$/, '')}"`)
    .replace(/\s+/g, ' ')
    .trim();
  return plain ? `${sentence}. ${plain.replace(/(?<![.!?])$/, '.')}` : `${sentence}.`;
}
