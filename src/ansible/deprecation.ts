import { escapeRegExp } from '../base/text.js';
import type { OptionSpec } from '../collector/specs/spec.js';

// What counts as a deprecation, for `audit` and `impact` alike. A module's documentation can say
// that only in words, and the same words also tell what an option does to the things it manages.

const SETTING =
  '(?:(?:sub)?option|param(?:eter)?|argument|attribute|property|field|setting|variable|flag)';
const REMOVED = String.raw`(?:will|to) be removed\b`;
/** A version, a date or a release to come. */
const DEADLINE = String.raw`(?: (?:in|after|from|with|by)\b[^,;]{0,60}?(?:\d\.\d|\d{4}-\d\d|\b(?:future|(?:next|later|major) (?:release|version))\b)| soon\b| eventually\b)`;
const DEPRECATED = String.raw`(?:is|are|was|were|been|be|being)(?: now| also| considered)? (?:[A-Z]\(|\W)?deprecated\b`;

/** Not "the default of this option", which is about the default. */
const THIS = String.raw`(?<!\b(?:(?<!use )of|(?<!support )for|in|from|to) )\bthis`;

const DEPRECATING = new RegExp(
  String.raw`\bdeprecat|${REMOVED}${DEADLINE}|\b(?:${SETTING}|alias|choice|module|plugin|role)(?:e?s)? (?:\S+ )?${REMOVED}`,
  'i',
);
/** As a label: "Deprecated, use …" and "(deprecated)", but not "Deprecated images are listed". */
const LABEL = new RegExp(
  String.raw`^\W*(?:[A-Z]\()?(?:${SETTING} )?deprecated?(?: ${SETTING})?(?=\s*(?:$|[^\w\s]|(?:in|since|as|from|with|and|for|use|please|will)\b))|(?<=[a-z] )\(deprecated[),]`,
  'i',
);
const HEADING = /^(?:Deprecated|DEPRECATED) [A-Z][a-z]/;
const NEGATED = /\b(?:not|no longer|never) (?:\w+ )?(?:deprecated|be removed)\b/i;

/** Whether a text says that something is to go, whatever that is. */
export function speaksOfDeprecation(text: string): boolean {
  return DEPRECATING.test(text);
}

/** The items of a description need not end in a full stop. */
function listSentences({ readDescription }: OptionSpec): string[] {
  return readDescription()
    .replace(/\s+/g, ' ')
    .split(/(?<=[.!?]) |(?<!\b(?:is|are|was|been)) (?=Deprecated|DEPRECATED|This )/);
}

function deprecatesOption(sentence: string, { name }: OptionSpec): boolean {
  if (!speaksOfDeprecation(sentence) || NEGATED.test(sentence)) return false;
  const named = String.raw`(?:[A-Z]\()?${escapeRegExp(name)}\)?`;
  const itself = String.raw`(?:${THIS} (?:\w+ )?(?:${SETTING}|feature)|(?:^|[,;] |that )the ${SETTING}|(?:^|\bthe )(?:${SETTING} |use of )?${named}(?: ${SETTING})?)`;
  // "This option does nothing, and is deprecated", but not "This option lists what is deprecated".
  const link = String.raw`(?: (?:(?!deprecat)[^;]){0,120}?(?:,|\band))?(?: (?:has|have|will|is going))?`;
  const patterns = [
    String.raw`(?:${itself}|^(?:this|it))${link} (?:${DEPRECATED}|${REMOVED}${DEADLINE})`,
    String.raw`${THIS} (?:(?:sub)?option|parameter|argument)${link} ${REMOVED}`,
  ];
  return (
    LABEL.test(sentence) ||
    HEADING.test(sentence) ||
    patterns.some((one) => new RegExp(one, 'i').test(sentence))
  );
}

/** The description from where it deprecates the option itself, if it does. */
export function findDeprecatingWords(option: OptionSpec): string | undefined {
  const sentences = listSentences(option);
  const first = sentences.findIndex((sentence) => deprecatesOption(sentence, option));
  return first < 0 ? undefined : sentences.slice(first).join(' ');
}

export function isDeprecated(option: OptionSpec): boolean {
  return option.deprecated !== undefined || findDeprecatingWords(option) !== undefined;
}

/**
 * Whether the description deprecates one of an option's names or choices. "The alias will be
 * removed" speaks of the sentence before.
 */
export function deprecatesWord(option: OptionSpec, word: string): boolean {
  const pattern = new RegExp(`(?<![\\w-])${escapeRegExp(word)}(?![\\w(-])`, 'i');
  const isAlias = option.aliases.includes(word);
  return listSentences(option).some((sentence, index, all) => {
    if (!speaksOfDeprecation(sentence) || NEGATED.test(sentence)) return false;
    const pointsBack = /^(?:it|th(?:is|ese|at)|they|the (?:value|choice)s?)\b/i.test(sentence);
    return (
      pattern.test(sentence) ||
      (pointsBack && pattern.test(all[index - 1] ?? '')) ||
      (isAlias && /\b(?:the|this|these|its|all) (?:old )?alias(?:es)? (?![A-Z]\()/i.test(sentence))
    );
  });
}
