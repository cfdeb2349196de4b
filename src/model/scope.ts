const SCOPED = /^(\S[^\n]{0,400}?) - (?=\S)/;
const ONE_NAME = /^[\w.-]+$/;
const MAX_WORDS_IN_NAME = 5;

/**
 * The `scope` of an entry of the form `scope - description`. A dash inside a sentence makes no
 * scope.
 */
export function parseScope(entry: string): string | undefined {
  const scope = SCOPED.exec(entry)?.[1]?.trim();
  if (scope === undefined || ONE_NAME.test(scope)) return scope;
  if (/[.!?] |:\/\//.test(scope) || scope.split('``').length % 2 === 0) return undefined;
  const names = scope.split(/, *| and /);
  const areShort = names.every((name) => name.trim().split(/ +/).length <= MAX_WORDS_IN_NAME);
  return areShort ? scope : undefined;
}

/** Where the description starts: after the scope and its dash, or at 0. */
export function descriptionStart(entry: string): number {
  const head = parseScope(entry) === undefined ? null : SCOPED.exec(entry);
  return head ? head[0].length : 0;
}
