import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { asWarning, FILE_START, makeProblem } from '../../src/base/problem.js';
import { makeSource } from '../../src/base/source.js';
import { toAddress } from '../../src/validator/reporters/sarif.js';
import { problemBlock } from '../../src/validator/reporters/terminal.js';
import { collection, fragments, ROOT } from '../support.js';
import { bugfixes, LINK } from './cases.js';

const RULE = { id: 'id', severity: 'error', summary: '' } as const;

const FILES = fragments({
  '1-a b.yml': 'bugfix:\n  - a\n',
  '2-bb.yml': bugfixes(`fix it ${LINK}.`),
});
const ERROR = 'unknown section "bugfix"; did you mean "bugfixes"?';
const WARNING = 'an entry without a scope should start in upper case; write "Fix"';

/** Runs below the repository's top, where the formats differ in what their paths start from. */
function lint(format: string) {
  return collection({ ...FILES, '.git/HEAD': '' }).runWith(
    { cwd: 'changelogs' },
    'lint',
    '--format',
    format,
  );
}

test('text is one line each, with only errors on standard output', async () => {
  expect(await lint('text')).toMatchObject({
    status: 3,
    stdout: `fragments/1-a b.yml:1:1: ${ERROR} [unknown-section]\n`,
    stderr: `fragments/2-bb.yml:2:5: warning: ${WARNING} [entry-case]\n`,
  });
});

test('json', async () => {
  const { status, stdout, stderr } = await lint('json');
  expect([status, stderr]).toEqual([3, '']);
  expect(JSON.parse(stdout)).toEqual({
    errors: 1,
    warnings: 1,
    problems: [
      {
        rule: 'unknown-section',
        severity: 'error',
        file: 'fragments/1-a b.yml',
        line: 1,
        column: 1,
        end_line: 1,
        end_column: 7,
        message: ERROR,
        fixable: true,
      },
      {
        rule: 'entry-case',
        severity: 'warning',
        file: 'fragments/2-bb.yml',
        line: 2,
        column: 5,
        end_line: 2,
        end_column: 8,
        message: WARNING,
        fixable: true,
      },
    ],
  });
});

test('github', async () => {
  expect(await lint('github')).toMatchObject({
    status: 3,
    stdout:
      `::error file=changelogs/fragments/1-a b.yml,line=1,endLine=1,col=1,endColumn=6,title=fraglog unknown-section::${ERROR} [unknown-section]\n` +
      `::warning file=changelogs/fragments/2-bb.yml,line=2,endLine=2,col=5,endColumn=7,title=fraglog entry-case::${WARNING} [entry-case]\n`,
  });
});

test('sarif fits the schema of version 2.1.0', async () => {
  const file = createRequire(import.meta.url).resolve(
    '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
  );
  // The schema names draft 4, whose `id` ajv no longer takes, and has a pattern that is not valid with the u flag.
  const schema = { ...JSON.parse(fs.readFileSync(file, 'utf8')), $schema: undefined };
  delete schema.id;
  const formats = {
    uri: URL.canParse,
    'uri-reference': /^(?:[\w.~!*'()/-]|%[\dA-F]{2})*$/,
    'date-time': true,
  } as const;
  const validate = new Ajv({ unicodeRegExp: false, strictTypes: false, formats }).compile(schema);
  const log = JSON.parse((await lint('sarif')).stdout);
  const clean = JSON.parse((await collection().ok('lint', '--format', 'sarif')).stdout);
  expect([log, clean, { ...log, runs: [{}] }].map((each) => validate(each))).toEqual([
    true,
    true,
    false,
  ]);

  const [{ tool, results }] = log.runs;
  expect(tool.driver.rules.map(({ id }: { id: string }) => id)).toEqual([
    'unknown-section',
    'entry-case',
  ]);
  const text = { text: expect.stringMatching(/\w/) };
  for (const rule of tool.driver.rules)
    expect(rule).toMatchObject({ shortDescription: text, fullDescription: text, help: text });
  const physicalLocation = {
    artifactLocation: { uri: 'changelogs/fragments/1-a%20b.yml' },
    region: { startLine: 1, startColumn: 1, endLine: 1, endColumn: 7 },
  };
  expect(results).toMatchObject([
    {
      ruleId: 'unknown-section',
      ruleIndex: 0,
      level: 'error',
      message: { text: ERROR },
      locations: [{ physicalLocation }],
    },
    { ruleId: 'entry-case', ruleIndex: 1, level: 'warning' },
  ]);
});

function block(text: string, marked: string, colour = false) {
  const start = text.indexOf(marked);
  const problem = makeProblem(
    RULE,
    makeSource(path.join(ROOT, 'a.yml'), text),
    { start, end: start + marked.length },
    'wrong',
  );
  return problemBlock(problem, ROOT, { colour, columns: 50 });
}

test('a terminal gets the line and a caret, also behind wide characters and tabs', () => {
  expect(block('a:\r\n\t- 日本 bad x\r\n', 'bad')).toBe(
    'a.yml:2:7: error: wrong [id]\n   2 | →- 日本 bad x\n     |         ^^^\n',
  );
});

test('a long line is cut around the problem', () => {
  expect(
    block(`${'a'.repeat(99)}bad${'z'.repeat(99)}`, 'bad')
      .split('\n')
      .slice(1, 3),
  ).toEqual([`   1 | …${'a'.repeat(20)}bad${'z'.repeat(17)}…`, `     | ${' '.repeat(21)}^^^`]);
});

test('errors are red and warnings yellow, and a problem of a whole file has no excerpt', () => {
  expect(block('bad', 'bad', true)).toContain('\x1b[31m^^^\x1b[39m');
  const warning = asWarning(
    makeProblem(RULE, makeSource(path.join(ROOT, 'a.yml'), 'text'), FILE_START, 'odd'),
  );
  expect(problemBlock(warning, ROOT, { colour: true, columns: 50 })).toBe(
    '\x1b[1ma.yml:1:1\x1b[22m: \x1b[33mwarning\x1b[39m: odd \x1b[2m[id]\x1b[22m\n',
  );
});

test.each([
  ['win32', '../a b.yml', '../a%20b.yml'],
  ['win32', 'D:/a b/#1.yml', 'file:///D:/a%20b/%231.yml'],
  ['win32', '//host/share/a.yml', 'file://host/share/a.yml'],
  ['posix', 'D:/a.yml', 'D%3A/a.yml'],
] as const)('the address in sarif, on %s, of %s', (system, file, address) => {
  expect(toAddress(file, path[system])).toBe(address);
});
