const STRING_OR_CONSTANT = /"(?:[^"\\]|\\.)*"?|NaN|-?Infinity/g;

/** Whether code claims to be JSON and is not. As in Python, `NaN` and `Infinity` are numbers. */
export function isBrokenJson(language: string, code: string): boolean {
  if (language !== 'json') return false;
  try {
    JSON.parse(code.replace(STRING_OR_CONSTANT, (found) => (found[0] === '"' ? found : 'null')));
    return false;
  } catch {
    return true;
  }
}
