import { isProblem, makeProblem, type Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { limitRule } from '../../files/file-rules.js';
import type { YamlNode } from '../node.js';
import { explainFault } from './explain.js';
import { YamlFault } from './fault.js';
import { generalParse } from './general.js';
import { foreignText, noBreakIndentation } from './hazards.js';
import { quickParse } from './quick.js';

/** Reads one YAML 1.1 document. An empty one is a null scalar. */
export function parseYaml(file: SourceFile): YamlNode | Problem {
  try {
    return quickParse(file.text) ?? foreignText(file) ?? parseUnusual(file);
  } catch (error) {
    if (!(error instanceof YamlFault)) throw error;
    const { code, offset, message } = error;
    if (code === 'LIMIT') {
      return makeProblem(limitRule, file, { start: offset, end: offset }, message);
    }
    return noBreakIndentation(file, undefined) ?? explainFault(file, error);
  }
}

/** For a reader that can do without a file which does not parse. */
export function parseLeniently(file: SourceFile): YamlNode | undefined {
  const root = parseYaml(file);
  return isProblem(root) ? undefined : root;
}

function parseUnusual(file: SourceFile): YamlNode | Problem {
  const root = generalParse(file.text);
  return noBreakIndentation(file, root) ?? root;
}
