import { LiquidError } from 'liquidjs';
import { FraglogError } from '../../base/failure.js';
import { inMebibytes, LIMITS } from '../../base/limits.js';
import { makeProblem } from '../../base/problem.js';
import type { Rule } from '../../base/rule.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import { limitRule } from '../../files/file-rules.js';
import { templateRule } from '../generator-rules.js';
import { BUILT_IN_TEMPLATES, type OwnTemplates } from './templates.js';

/** In Liquid's own words, so that both are explained alike. */
export const TOO_MUCH_TEXT = 'memory alloc limit exceeded';
export const TOO_MUCH_TIME = 'template render limit exceeded';

const OUTPUT_LIMIT = `the template produces more text than the limit of ${inMebibytes(LIMITS.templateCharacters)}, or than a filter takes; fix its loops`;

function explainTemplateError(error: Error): { rule: Rule; message: string } {
  const cause = error.message.replace(/, (?:file:.*, )?line:\d+, col:\d+$/s, '');
  if (/memory alloc limit|Invalid (?:string|array) length/.test(cause)) {
    return { rule: limitRule, message: OUTPUT_LIMIT };
  }
  if (/render limit|call stack/.test(cause)) {
    const seconds = LIMITS.templateMilliseconds / 1000;
    return {
      rule: limitRule,
      message: `the template does not end within the limit of ${seconds} s; fix its loops and includes`,
    };
  }
  const [, missing] = /Failed to lookup "(.*?)"/.exec(cause) ?? [];
  if (missing) {
    return {
      rule: templateRule,
      message: `there is no template "${missing}"; only .liquid files in changelogs/templates can be included`,
    };
  }
  return {
    rule: templateRule,
    message: `${cause}; see docs/templates.md for what a template can use`,
  };
}

export function templateFailure(error: Error, own: OwnTemplates, entry: string): FraglogError {
  const token = error instanceof LiquidError ? error.token : undefined;
  const name = token?.file ?? entry;
  const { rule, message } = explainTemplateError(error);
  // A limit may strike in a built-in template that one of the project's own called too often.
  const culprit: SourceFile | undefined =
    own.get(name) ?? (rule === limitRule ? [...own.values()][0] : undefined);
  const file = culprit ?? makeSource(`${name} (built in)`, BUILT_IN_TEMPLATES.get(name));
  const at =
    token?.input === file.text ? { start: token.begin, end: token.end } : { start: 0, end: 0 };
  return new FraglogError('cannot use a template', [makeProblem(rule, file, at, message)]);
}
