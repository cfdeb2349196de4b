import { makeProblem, type Problem } from '../../base/problem.js';
import type { Rule } from '../../base/rule.js';
import { lineEnd, type SourceFile } from '../../base/source.js';
import { walk, type YamlNode } from '../node.js';
import { yamlSyntaxRule } from './syntax-rule.js';

const CONFLICT_MARKER = /^(?:<{7}|>{7})(?= |$)/m;
const CONTROL_CHARACTER = /[^\t\n\r -~\x85\xa0-\ufffd]/;
// A no-break space where YAML needs a real one: before or after a dash, before a key, or after its
// colon.
const NO_BREAK_SPACE =
  /^(?: *\xa0[ \xa0]*(?=-[ \xa0]|[\w. ]{1,80}:(?:\s|$))|[ ]*-\xa0[ \xa0]*|[ ]*[\w.]{1,80}:\xa0[ \xa0]*)/gm;

export function mergeConflict(file: SourceFile, rule: Rule): Problem | undefined {
  const marker = CONFLICT_MARKER.exec(file.text);
  if (!marker) return undefined;
  const range = { start: marker.index, end: lineEnd(file.text, marker.index) };
  return makeProblem(
    rule,
    file,
    range,
    'a merge-conflict marker is left here; resolve the conflict',
  );
}

/** What no YAML file can hold, and a parser would only describe badly. */
export function foreignText(file: SourceFile): Problem | undefined {
  const conflict = mergeConflict(file, yamlSyntaxRule);
  if (conflict) return conflict;
  const control = CONTROL_CHARACTER.exec(file.text);
  if (!control) return undefined;
  const code = control[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const range = { start: control.index, end: control.index + 1 };
  return makeProblem(
    yamlSyntaxRule,
    file,
    range,
    `YAML does not allow the control character U+${code}; remove it`,
  );
}

/**
 * Inside quotes and block scalars a no-break space is text. `root` is absent when the file does not
 * parse.
 */
export function noBreakIndentation(
  file: SourceFile,
  root: YamlNode | undefined,
): Problem | undefined {
  if (!file.text.includes('\xa0')) return undefined;
  const texts: YamlNode[] = [];
  if (root) walk(root, (node) => node.kind === 'scalar' && texts.push(node));
  let next = 0;
  const fixes = [...file.text.matchAll(NO_BREAK_SPACE)].flatMap(({ 0: found, index: start }) => {
    while ((texts[next]?.end ?? Infinity) <= start) next += 1;
    const around = texts[next];
    const inText = around?.kind === 'scalar' && around.start < start;
    if (inText && (around.style !== 'plain' || found.includes(':'))) return [];
    return [{ start, end: start + found.length, text: found.replaceAll('\xa0', ' ') }];
  });
  if (!fixes[0]) return undefined;
  const start = file.text.indexOf('\xa0', fixes[0].start);
  const message =
    'the indentation has a non-breaking space (U+00A0); replace it with a plain space';
  return makeProblem(yamlSyntaxRule, file, { start, end: start + 1 }, message, fixes);
}
