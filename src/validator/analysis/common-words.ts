// Only a word from this list is asked to change its case. Any other may be a product, an acronym or
// an identifier.
const VERBS = `abort accept account adapt add address adjust align allow amend announce append apply ask assume attempt
  avoid backport break bring bump call cast catch change check clarify clean clear close collect combine compare complete
  configure consider consolidate continue convert copy correct create declare decode decrease default define delete
  deprecate detect determine disable disallow discard display document drop emit enable encode enforce enhance ensure
  escape exclude expand expose extend extract fail fall fetch filter fix follow force gather generate get give guard handle
  harden hide honor honour ignore implement import improve include increase initialize install introduce keep leave let
  limit load log make mark match merge migrate modernize modify move normalize omit optimize output override parse pass
  perform permit pin populate prefer prepare preserve prevent print process propagate protect provide quote raise read
  recognize reduce refactor reformat refresh register reject relax rely remove rename reorder reorganize repair replace
  report require reset resolve respect restore restrict restructure retry return reuse revamp revert rework rewrite run
  sanitize save send set show simplify skip sort specify speed split standardize start stop store streamline strip support
  suppress switch take test throw track treat try turn tweak unify update upgrade use validate verify wait warn work wrap write`;

const OTHERS = `a additional after all also always an any are as at be before better both bug bugfix by can code do does doesn't
  don't during each error every for from has have if in initial instead internal is it major made minor missing module
  modules more most multiple never new no not now of on only option options parameter parameters plugin plugins previously
  several since small some the there these this to typo unused various was we when while will with without`;

const ADVERBS =
  'actually automatically correctly explicitly fully gracefully properly safely slightly';

let words: Set<string> | undefined;

function inflect(verb: string): string[] {
  const stem = verb.replace(/e$/, '');
  const doubled = verb + verb.at(-1);
  const withI = verb.replace(/y$/, 'i');
  return [
    verb,
    `${verb}s`,
    `${withI}es`,
    `${stem}ed`,
    `${withI}ed`,
    `${doubled}ed`,
    `${stem}ing`,
    `${doubled}ing`,
  ];
}

export function isCommonWord(word: string): boolean {
  words ??= new Set([
    ...VERBS.split(/\s+/).flatMap(inflect),
    ...`${OTHERS} ${ADVERBS}`.split(/\s+/),
  ]);
  return words.has(word.toLowerCase());
}
