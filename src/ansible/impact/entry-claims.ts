import { escapeRegExp } from '../../base/text.js';
import { dropScope } from '../../model/scope.js';
import { dropAddresses, namesOption } from '../entries/entry-index.js';

// What the words of a porting entry say about an option, as opposed to merely naming it.

/** From here to the end of a clause, an entry tells what to do, and no longer what changed. */
const ADVICE =
  /(?:^|(?<=[,:(] ?|\b(?:and|so|please|should|must|can|to|instead|now) ))(?:use(?! of)|set|specify|switch to|migrate to|prefer)\b|\b(?:in favou?r of|(?:replaced|superseded) (?:by|with)|(?:renamed|moved|changed) (?:\S+ )?to|replace (?:it|them) (?:by|with)|now (?:called|named))\b/i;
/** Where advice comes first: "Use A instead of B". */
const RESUMED = /\b(?:instead of|rather than|in place of)\b/i;
const PASSIVE_ADVICE = /(?:``[^`]+``|\w+)(?: \w+)? (?:should|must|can) be used instead(?! of)/gi;
/** These concern a task that leaves the option out. */
const ABSENCE =
  /\bdefaults?\b|\b(?:is|are|now|be|becomes?|made) (?:a )?(?:required|mandatory)\b|\b(?:not|without) (?:explicitly )?(?:specif|set|provid|giv)|\bomit/i;
const CONDITION = / (?:when|if|unless|with|in|via) (?=[^,]*[`(])/;
const ADDITION = /^(?:add(?:ed|s)?|new|introduc\w+)\b|\b(?:was|were|been) added\b/i;
const LOSS = /\b(?:remov|deprecat|renam|drop)|\bno longer\b/i;
const LITERAL = /``([^`]+)``|\b[CV]\(([^()]+)\)|(?<!\w)["']([^"'\s]+)["']/g;
const NOUN = String.raw`(?:values?|choices?|states?)`;

function dropAdvice(clause: string): string {
  const start = clause.search(ADVICE);
  if (start < 0) return clause;
  const resumed = clause.slice(start).search(RESUMED);
  return clause.slice(0, start) + (resumed < 0 ? '' : clause.slice(start + resumed));
}

/** The clauses of an entry that tell what changed, without what they recommend. */
export function listClaims(entry: string): string[] {
  return dropAddresses(dropScope(entry))
    .replace(/\s+/g, ' ')
    .replace(/^ ?[-–—] /, '')
    .replace(PASSIVE_ADVICE, '')
    .split(/(?<!\b(?:e\.g|i\.e))[.;] /)
    .map(dropAdvice);
}

/** Once a claim has named its option, "when B" or "in B" tells only where it applies. */
export function dropConditions(claim: string, isOption: (name: string) => boolean): string {
  const first = [...claim.matchAll(/[`(]([\w-]+)([`=:)])/g)].find(
    ([, name = '', mark]) => mark === '=' || isOption(name),
  );
  const condition = first ? claim.slice(first.index).search(CONDITION) : -1;
  return first && condition >= 0 ? claim.slice(0, first.index + condition) : claim;
}

/** Whether a claim says that values are gone already. */
export function removesValues(claim: string): boolean {
  const isDone = /\bremov/i.test(claim) && !/\bwill\b|\bdeprecat/i.test(claim);
  return isDone && /\b(?:values?|choices?)\b/.test(claim);
}

/** As B does in "the alias A of B". */
export function ownsAlias(claim: string, name: string): boolean {
  const owner = String.raw`\balias.* (?:of|for|from) (?:\w+ ){0,2}\W*${escapeRegExp(name)}\b`;
  return new RegExp(owner).test(claim);
}

/** Whether a claim concerns the tasks that set an option of this name. */
export function concernsSetting(claim: string, name: string): boolean {
  const returned = new RegExp(
    String.raw`\breturn(?:ed)? (?:value|key|field)s? \W*${escapeRegExp(name)}\b|\b${escapeRegExp(name)}\W* (?:return|in the (?:return|result|output))`,
    'i',
  );
  if (!namesOption(claim, name) || returned.test(claim)) return false;
  if (ADDITION.test(claim) && !LOSS.test(claim)) return false;
  // "A is deprecated, and defaults to B" is still about A.
  const absence = claim.search(ABSENCE);
  const earlier = claim.slice(0, absence).replace(/(?:^|,|\band\b)(?:(?!\band\b)[^,])*$/, '');
  return absence < 0 || (LOSS.test(earlier) && namesOption(earlier, name));
}

/** The values that a claim writes as `name=value` or `name: value`. */
export function listAssigned(claim: string, name: string): string[] {
  const pattern = new RegExp(
    String.raw`(?<![\w-])${escapeRegExp(name)}(?:=|: (?=[^\x60\s]+\x60)|\x60* (?:is )?(?:set )?(?:to|is|=) (?=\x60))[\x60"']*([\w./-]*\w)`,
    'g',
  );
  return Array.from(claim.matchAll(pattern), ([, value = '']) => value);
}

/** The values of an option that a claim speaks of. None, if it speaks of the option as a whole. */
export function listClaimedValues(
  claim: string,
  name: string,
  choices: readonly string[],
): string[] {
  const literals = Array.from(claim.matchAll(LITERAL), ([, a, b, c]) => a ?? b ?? c ?? '');
  const isCalledValue = (literal: string): boolean => {
    const word = escapeRegExp(literal);
    return new RegExp(
      String.raw`\b${NOUN} \W*${word}(?!\w)|(?<!\w)${word}\W* (?:as (?:a |the )?)?${NOUN}\b`,
    ).test(claim);
  };
  const others = literals.filter((literal) => literal !== name);
  const numbers = Array.from(claim.matchAll(/\bvalue (-?\d+)\b/g), ([, value = '']) => value);
  return [
    ...listAssigned(claim, name),
    ...others.filter((literal) => choices.includes(literal) || isCalledValue(literal)),
    ...numbers,
  ];
}
