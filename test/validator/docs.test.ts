// Runs the examples of docs/rules.md, whose notation that page explains, and those of docs/fragments.md.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CONFIG_CHOICES } from '../../src/jobs/shared/open-project.js';
import { collection, fragments, HISTORY, plugin, ROOT, type Sandbox } from '../support.js';
import { report } from './cases.js';

const RULES = new Map(CONFIG_CHOICES.rules.map((rule) => [rule.id as string, rule]));
const FRAGMENT = 'changelogs/fragments/12-vlan.yml';
const COMMANDS: Record<string, string> = {
  'The history': 'lint-changelog-yaml',
  'Pull requests': 'check --base main',
  Tags: 'verify',
};
const PLUGINS = {
  'plugins/modules/vlan_trunk.py': plugin('Manage trunks'),
  'plugins/inventory/switches.py': plugin('List switches'),
};

function page(name: string) {
  return fs.readFileSync(path.join(ROOT, 'docs', name), 'utf8');
}

const sections = page('rules.md')
  .split(/^## /m)
  .flatMap((chapter) =>
    [...chapter.matchAll(/^### (.+)\n\nDefault: (.+?)\.[^]*?```\w+\n([^]*?)```$/gm)].map(
      ([, rule, setting, block]) => {
        const [both, bad, good] = block!.split(/^# (?:Bad|Good)\n/m);
        return {
          chapter: chapter.split('\n', 1)[0]!,
          rule: rule!,
          setting: setting!,
          both: both!,
          bad: bad!,
          good: good!,
        };
      },
    ),
  );

function writeFile(box: Sandbox, step: string, unnamed: string) {
  const [header = '', name = unnamed, remark = ''] =
    /^==> (\S+)(?: \((.+)\))? <==\n/.exec(step) ?? [];
  const text = `${step.slice(header.length).trimEnd()}\n`;
  const [, target] = /^link to (.+)/.exec(remark) ?? [];
  const [, times = 1] = /^(\d+) times$/.exec(remark) ?? [];
  box.write({
    [name]: target
      ? null
      : Buffer.from(text.repeat(Number(times)), remark === 'in Latin-1' ? 'latin1' : 'utf8'),
  });
  if (target) fs.symlinkSync(target, box.path(name));
  if (remark === 'on main') box.commit().git('branch', '--force', 'main');
}

/** `severity rule-id` of each problem that the example's last command reports. */
function run(chapter: string, ...parts: string[]) {
  const box = collection(PLUGINS);
  const isBranch = chapter === 'Pull requests';
  if (isBranch) box.commit().git('switch', '--quiet', '--create', 'change');
  const steps = parts
    .flatMap((part) => part.split(/^(?===> |\$ )|(?<=^\$ .*\n)/m))
    .filter((step) => step.trim() !== '');
  const last = steps.at(-1)!.startsWith('$ ')
    ? steps.pop()!
    : `$ fraglog ${COMMANDS[chapter] ?? 'lint'}`;
  const argumentsOf = (command: string) => command.trim().split(' ').slice(2);
  for (const step of steps) {
    if (step.startsWith('$ ')) box.ok(...argumentsOf(step));
    else writeFile(box, step, chapter === 'The history' ? HISTORY : FRAGMENT);
  }
  if (isBranch) box.commit();
  const { status, stdout, stderr } = box.run(...argumentsOf(last));
  const lines = (stdout + stderr).matchAll(/^\S+:\d+:\d+: (warning: )?.* \[([a-z-]+)\]$/gm);
  return {
    status,
    problems: Array.from(lines, ([, warning, rule]) => `${warning ? 'warning' : 'error'} ${rule}`),
  };
}

test('every rule has a section that states its default', () => {
  const failures =
    page('rules.md')
      .split('## Failures')[1]
      ?.match(/(?<=^\| `)[a-z]+/gm) ?? [];
  const stated = [
    ...sections.map(({ rule, setting }) => `${rule}: ${setting}`),
    ...failures.map((rule) => `${rule}: error, fatal`),
  ];
  expect(stated.sort()).toEqual(
    Array.from(
      RULES,
      ([rule, { severity, family }]) => `${rule}: ${severity}${family ? `, ${family}` : ''}`,
    ).sort(),
  );
});

/** Examples that are a fragment and nothing else share one run, which keeps this file quick. */
const lone = sections.filter(
  ({ chapter, both, bad, good }) =>
    chapter.endsWith('in fragments') && !/^(?:==>|\$) /m.test(both + bad + good),
);

test('the examples that are one fragment', () => {
  const files = lone.flatMap(({ rule, bad, good }) => [
    [`1-${rule}.yml`, bad],
    [`2-${rule}.yml`, good],
  ]);
  const { problems } = report(
    collection({ ...PLUGINS, ...fragments(Object.fromEntries(files)) }),
    'lint',
  );
  const found = problems
    .filter(({ rule }) => !/^duplicate-(?:entry|summary)$/.test(rule))
    .map(({ file, severity, rule }) => `${path.basename(file)} ${severity} ${rule}`);
  expect(found).toEqual(
    expect.arrayContaining(
      lone.map(({ rule }) => `1-${rule}.yml ${RULES.get(rule)!.severity} ${rule}`),
    ),
  );
  expect(found.filter((problem) => problem.startsWith('2-'))).toEqual([]);
});

test.each(sections.filter((section) => !lone.includes(section)))(
  'the examples of $rule',
  ({ chapter, rule, both, bad, good }) => {
    expect(run(chapter, both, bad).problems).toContain(`${RULES.get(rule)!.severity} ${rule}`);
    expect(run(chapter, both, good)).toEqual({ status: 0, problems: [] });
  },
);

test("the manual's fragments are clean", () => {
  const examples = Array.from(
    page('fragments.md').matchAll(/^```yaml\n([^#][^]*?)```$/gm),
    ([, text], index) => [`${index}-example.yml`, text],
  );
  const box = collection(fragments(Object.fromEntries(examples)));
  expect(box.run('lint', '--strict', '-v')).toMatchObject({
    stdout: '',
    stderr: '4 fragments: no problems.\n',
  });
});
