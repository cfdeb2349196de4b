const SCOPED = /^(\S[^\n]{0,400}?) - (?=\S)/;
const ONE_NAME = /^[\w.-]+$/;
const MAX_WORDS_IN_NAME = 5;

/** The `scope` of an entry of the form `scope - description`. A dash inside a sentence makes no scope. */
export function parseScope(entry: string): string | undefined {
  const scope = SCOPED.exec(entry)?.[1]!.trim();
  if (scope === undefined || ONE_NAME.test(scope)) return scope;
  if (/[.!?] |:\/\//.test(scope) || scope.split('``').length % 2 === 0) return undefined;
  const names = scope.split(/, *| and /);
  return names.every((name) => name.trim().split(/ +/).length <= MAX_WORDS_IN_NAME)
    ? scope
    : undefined;
}

/** Where the description starts: after the scope and its dash, or at 0. */
export function descriptionStart(entry: string): number {
  return parseScope(entry) === undefined ? 0 : SCOPED.exec(entry)![0].length;
}
