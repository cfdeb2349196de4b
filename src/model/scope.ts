const SCOPED = /^(\S[^\n]{0,400}?) [-–—] (?=\S)/;
/** A plain list of names may be of any length. */
const LIST_OF_NAMES = /^((?:[\w*]+, )+(?:and )?[\w*]+(?: [a-z_]+){0,2}) [-–—] /;
const ONE_NAME = /^[\w.-]+$/;
const MAX_WORDS_IN_NAME = 5;

/** A dash inside a sentence makes no scope. */
function isScope(words: string): boolean {
  if (ONE_NAME.test(words)) return true;
  if (/[.!?] |:\/\//.test(words) || words.split('``').length % 2 === 0) return false;
  const names = words.split(/, *| and /);
  return names.every((name) => name.trim().split(/ +/).length <= MAX_WORDS_IN_NAME);
}

function matchScope(entry: string): RegExpExecArray | null {
  const head = SCOPED.exec(entry);
  return head && isScope(head[1]?.trim() ?? '') ? head : LIST_OF_NAMES.exec(entry);
}

/** The `scope` of an entry of the form `scope - description`, with any kind of dash. */
export function parseScope(entry: string): string | undefined {
  return matchScope(entry)?.[1]?.trim();
}

/** Where the description starts: after the scope and its dash, or at 0. */
export function descriptionStart(entry: string): number {
  return matchScope(entry)?.[0].length ?? 0;
}

/** What follows the scope, or all of an entry that has none. */
export function dropScope(entry: string): string {
  return entry.slice(descriptionStart(entry));
}
