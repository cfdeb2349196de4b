import type * as z from 'zod/mini';
import { FraglogError } from '../../base/failure.js';
import { makeProblem, type Problem } from '../../base/problem.js';
import type { Rule } from '../../base/rule.js';
import type { SourceFile } from '../../base/source.js';
import { toValue } from '../data.js';
import { getItems, getValue, type YamlNode } from '../node.js';

function locateIssue(
  file: SourceFile,
  root: YamlNode,
  rule: Rule,
  issue: z.core.$ZodIssue,
): Problem {
  const name = issue.path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`))
    .join('');
  let node = root;
  for (const step of issue.path) {
    const child = typeof step === 'number' ? getItems(node)[step] : getValue(node, String(step));
    if (!child) {
      const hint = issue.code === 'invalid_value' ? `, which ${issue.message}` : '';
      return makeProblem(rule, file, node, `"${name.slice(1)}" is missing; add that key${hint}`);
    }
    node = child;
  }
  return makeProblem(
    rule,
    file,
    node,
    `${name ? `"${name.slice(1)}"` : 'the file'} ${issue.message}`,
  );
}

/** The data of a document that fits the schema. Otherwise it fails with each misfit on its line. */
export function requireShape<Shape>(
  file: SourceFile,
  root: YamlNode,
  schema: z.ZodMiniType<Shape>,
  rule: Rule,
): Shape {
  const result = schema.safeParse(toValue(root), { jitless: true });
  if (result.success) return result.data;
  throw new FraglogError(
    `cannot use the ${rule.id}`,
    result.error.issues.map((issue) => locateIssue(file, root, rule, issue)),
  );
}
