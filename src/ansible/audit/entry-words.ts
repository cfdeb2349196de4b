import { holdsName, namesOption, spellName } from '../entries/entry-index.js';
import { type Change, listLost } from './change.js';
import { listNames } from './compare-options.js';

// What the words of an entry say of a plugin's options.

const CLAUSE_START = String.raw`(?:^|[.,;:] |\b(?:and|also|we|ha(?:s|ve)) )`;
/** At the start of a clause, since "fix removing the timer" is about what a task does. */
const VERB = `${CLAUSE_START}(?:remov|renam|mov|migrat|drop|delet|replac|retir)(?:e|es|ed|s|ped|al of)?`;
const REFUSING = 'no longer (?:accept|take|support|allow|offer|ha[sv])[a-z]*|lost';
/** Past one of these, a verb is about something else: "remove the space from `name`". */
const TURN = String.raw`\b(?:from|in|on|of|for|when|if|while|that|which|where|because|so|after|before)\b|[.;] `;
const SAME_CLAUSE = `(?:(?!${TURN})[^]){0,200}?`;
const PHRASE_END = String.raw`(?=\s*(?:$|[^\w\s])| (?:and|or|to|with|as|choices?|alias(?:es)?|values?|entry)\b)`;
const GONE = String.raw`\b(?:removed|renamed|moved|dropped|deleted|replaced|gone|no longer (?:an? |exists?|accepted|taken|supported|allowed|available|valid|used))`;

/** The names by which an entry may speak of what changed in an option. */
export function listWords(change: Change): string[] {
  const { kind, before, after } = change;
  const options = [before ?? [], after ?? []].flat().flatMap(listNames);
  const lost =
    kind === 'choice-removed' ? listLost(change).filter((one) => typeof one === 'string') : [];
  return [...new Set([...options, ...lost])];
}

/** Whether a text says of this very word that it went. */
export function saysGone(text: string, word: string): boolean {
  const name = spellName(word);
  // A plain word may be part of something else, as in "remove the double timer lines".
  const isMarked = word.includes('_') || namesOption(text, word);
  const object = isMarked ? name : name + PHRASE_END;
  const subject = isMarked ? name : `${CLAUSE_START}(?:the )?${name}`;
  const active = String.raw`(?:${VERB}|\b(?:${REFUSING}))\b(?: (?:the )?(?:support|use) (?:for|of))?${SAME_CLAUSE}${object}`;
  const passive = String.raw`${subject}(?:[^.;]{0,200}?\b(?:is|are|was|were|been)(?: \w+)? |\W*(?:\w+ )?)${GONE}(?! (?:when|if)\b)`;
  return new RegExp(`${active}|${passive}`, 'i').test(text);
}

function listParents(path: string): string[] {
  return path.split('.').slice(0, -1);
}

/** Whether a text is about a suboption of the same name that lies in another option. */
export function meansNamesake(text: string, { option = '', allOptions = [] }: Change): boolean {
  const own = listParents(option);
  const name = option.split('.').at(-1) ?? '';
  const namesakes = allOptions.filter(({ path, names }) => path !== option && names.includes(name));
  return namesakes.some(({ path }) => {
    const other = listParents(path);
    const isNamed = (parents: string[], but: string[]): boolean =>
      parents.some((parent) => !but.includes(parent) && holdsName(text, parent));
    // An option at the top has no parent to be told by, so only a dotted name rules it out.
    if (own.length === 0) {
      return text.includes(path) && !holdsName(text.replaceAll(path, ''), name);
    }
    return isNamed(other, own) && !isNamed(own, other);
  });
}

/**
 * The options of a plugin that a text names, dotted. `changes` are the plugin's; for what they
 * break, a plain word is enough.
 */
export function listNamedOptions(text: string, changes: readonly Change[]): string[] {
  const broken = changes.filter(
    (change) => change.isBreaking && listWords(change).some((word) => holdsName(text, word)),
  );
  const marked = [...new Set(changes.map(({ allOptions = [] }) => allOptions))]
    .flat()
    .filter(({ names }) => names.some((name) => namesOption(text, name)));
  return [...broken.flatMap(({ option }) => option ?? []), ...marked.map(({ path }) => path)];
}
