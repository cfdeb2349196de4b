import { expect } from 'vitest';
import type { Diagnostic } from '../../src/base/diagnostic.js';
import { collection, config, CONFIG, type Files, fragments, type Sandbox } from '../support.js';

export const LINK = '(https://github.com/acme/net/pull/12)';
export const NO_CONVENTIONS = 'fraglog:\n  ansible_conventions: false\n';

/**
 * A text in which `«rule-id»` stands just before each place that must be reported, and the text that `--fix` makes of
 * it. Without the second, `--fix` must leave it alone.
 */
export type Case = [marked: string, fixed?: string];

const MARK = /«([a-z-]+)»/g;

export function unmarked(marked: string) {
  return marked.replace(MARK, '');
}

/** `line:column rule-id` of each mark. */
export function marksIn(marked: string) {
  return [...marked.matchAll(MARK)].map(({ 1: rule, index }) => {
    const lines = unmarked(marked.slice(0, index)).split('\n');
    return `${lines.length}:${lines.at(-1)!.length + 1} ${rule}`;
  });
}

export function placeAndRule({ line, column, rule }: Diagnostic) {
  return `${line}:${column} ${rule}`;
}

export async function report(box: Sandbox, ...args: string[]) {
  const { status, stdout, stderr } = await box.run(...args, '--format', 'json');
  if (stdout === '') throw new Error(stderr);
  return { status, problems: (JSON.parse(stdout) as { problems: Diagnostic[] }).problems };
}

/** `path rule-id` of each problem, with the path from the changelogs folder. */
export function filesAndRules(problems: Diagnostic[]) {
  return problems.map(({ file, rule }) => `${file.replace(/^changelogs\//, '')} ${rule}`);
}

export function bugfixes(...entries: string[]) {
  return `bugfixes:\n${entries.map((entry) => `  - ${entry}\n`).join('')}`;
}

/** Lints the cases as the fragments of one project, then fixes them. Returns the problems of each, before the fix. */
export async function expectCases(cases: Case[], settings = NO_CONVENTIONS, files: Files = {}) {
  const names = cases.map((_, index) => `${index + 1}-case.yml`);
  const box = collection({
    [CONFIG]: config(settings),
    ...fragments(
      Object.fromEntries(cases.map(([marked], index) => [names[index], unmarked(marked)])),
    ),
    ...files,
  });
  // The cases have nothing to do with each other.
  const problems = (await report(box, 'lint')).problems.filter(
    ({ rule }) => !/^duplicate-(?:entry|summary)$/.test(rule),
  );
  const found = names.map((name) =>
    problems.filter(({ file }) => file === `changelogs/fragments/${name}`),
  );
  expect(cases.map(([marked], index) => [marked, found[index]!.map(placeAndRule)])).toEqual(
    cases.map(([marked]) => [marked, marksIn(marked)]),
  );
  await box.run('lint', '--fix');
  expect(names.map((name) => box.read(`changelogs/fragments/${name}`))).toEqual(
    cases.map(([marked, fixed]) => fixed ?? unmarked(marked)),
  );
  return found;
}

export function messagesOf(found: Diagnostic[][]) {
  return found.flat().map(({ message }) => message);
}

export function containing(...parts: string[]) {
  return parts.map((part) => expect.stringContaining(part));
}
