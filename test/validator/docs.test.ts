// Runs the examples of docs/rules.md.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CONFIG_CHOICES } from '../../src/loader/open-project.js';
import { collection, fragments, HISTORY, plugin, ROOT, type Sandbox } from '../support.js';
import { report } from './cases.js';

const RULES = new Map(CONFIG_CHOICES.rules.map((rule) => [rule.id as string, rule]));
const FRAGMENT = 'changelogs/fragments/12-vlan.yml';
const COMMANDS: Record<string, string> = {
  'The history': 'lint-changelog-yaml',
  'Pull requests': 'check --base main',
  Audits: 'audit',
  Tags: 'verify',
};
const PLUGINS = {
  'plugins/modules/vlan_trunk.py': plugin('Manage trunks'),
  'plugins/inventory/switches.py': plugin('List switches'),
};
/** A link, or a block with the line above it that may name its file. */
const STEP = /^`(.+)` is a link to `(.+)`\.$|^(?:`(\S+)`(?:, (.+))?:\n\n)?```(\w+)\n([^]*?)```$/gm;

type Step = { command?: string; name?: string; remark?: string; text?: string; target?: string };

function parseSteps(part = ''): Step[] {
  return [...part.matchAll(STEP)].flatMap(
    ([, link, target, name, remark, language, text]): Step[] =>
      language === 'sh'
        ? text!
            .trim()
            .split('\n')
            .map((command) => ({ command }))
        : [{ name: link ?? name, target, remark, text }],
  );
}

const sections = fs
  .readFileSync(path.join(ROOT, 'docs/rules.md'), 'utf8')
  .split(/^## /m)
  .flatMap((chapter) =>
    chapter
      .split(/^### /m)
      .filter((section) => section.includes('**Reported**'))
      .map((section) => {
        const [both, bad, good] = section
          .split(/^\*\*(?:Reported|Passes)\*\*$/m)
          .map((part) => parseSteps(part));
        return {
          chapter: chapter.split('\n', 1)[0]!,
          rule: section.split('\n', 1)[0]!,
          bad: [...both!, ...bad!],
          good: [...both!, ...good!],
        };
      }),
  );

function writeFile(
  box: Sandbox,
  unnamed: string,
  { name = unnamed, remark = '', text = '', target }: Step,
) {
  const times = Number(/^repeated ([\d,]+) times$/.exec(remark)?.[1]!.replace(',', '') ?? 1);
  const encoding = remark === 'saved in Latin-1' ? 'latin1' : 'utf8';
  box.write({ [name]: target ? null : Buffer.from(text.repeat(times), encoding) });
  if (target) fs.symlinkSync(target, box.path(name));
  if (remark === 'on `main`') box.commit().git('branch', '--force', 'main');
  if (remark === 'at the tag') box.commit().tag('1.0.0');
}

/** `severity rule-id` of each problem that the example's last command reports. */
async function run(chapter: string, all: Step[]) {
  const box = collection(PLUGINS);
  const isBranch = chapter === 'Pull requests';
  if (isBranch) box.commit().branch('change');
  const steps = all.toSorted(
    (a, b) => Number(b.remark === 'at the tag') - Number(a.remark === 'at the tag'),
  );
  const last = steps.at(-1)!.command
    ? steps.pop()!.command!
    : `fraglog ${COMMANDS[chapter] ?? 'lint'}`;
  const argumentsOf = (command: string) => command.split(' ').slice(1);
  for (const step of steps) {
    if (step.command?.startsWith('git ')) box.commit().git(...argumentsOf(step.command));
    else if (step.command) await box.ok(...argumentsOf(step.command));
    else writeFile(box, chapter === 'The history' ? HISTORY : FRAGMENT, step);
  }
  if (isBranch) box.commit();
  const { status, stdout, stderr } = await box.run(...argumentsOf(last));
  const lines = [
    ...(stdout + stderr).matchAll(/^\S+:\d+:\d+: (warning: )?.* \[([a-z-]+)\]$/gm),
    // The text of audit counts the problems of its changes.
    ...stdout.matchAll(/^ {2}\d+ (warning)?\w* \[([a-z-]+)\]: /gm),
  ];
  return {
    status,
    problems: Array.from(lines, ([, warning, rule]) => `${warning ? 'warning' : 'error'} ${rule}`),
  };
}

test('every rule that can be set has examples', () => {
  const settable = [...RULES.values()].filter(({ family }) => family !== 'fatal');
  expect(sections.map(({ rule }) => rule).sort()).toEqual(settable.map(({ id }) => id).sort());
});

/** Examples that are a fragment and nothing else share one run, which keeps this file quick. */
const lone = sections.filter(
  ({ chapter, bad, good }) =>
    chapter.endsWith('in fragments') &&
    [...bad, ...good].every(({ name, command }) => !name && !command),
);

test('the examples that are one fragment', async () => {
  const files = lone.flatMap(({ rule, bad, good }) => [
    [`1-${rule}.yml`, bad[0]!.text],
    [`2-${rule}.yml`, good[0]!.text],
  ]);
  const { problems } = await report(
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
  async ({ chapter, rule, bad, good }) => {
    expect((await run(chapter, bad)).problems).toContain(`${RULES.get(rule)!.severity} ${rule}`);
    expect(await run(chapter, good)).toEqual({ status: 0, problems: [] });
  },
);
