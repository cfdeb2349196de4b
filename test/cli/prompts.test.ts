import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { collection, COMMAND, ENV, plugin, type Sandbox } from '../support.js';

const PRELOAD = fileURLToPath(new URL('as-terminal.cjs', import.meta.url));
const REPOSITORY = 'https://github.com/acme/net';
const [ENTER, UP, DOWN, CONTROL_C, CONTROL_U] = ['\r', '\x1b[A', '\x1b[B', '\x03', '\x15'];
const PATIENCE = 30_000;

const SECTION = 'Which kind of change?';
const SCOPE = 'Which part does it concern?';
const TEXT = 'What changed, for a user?';
const LINK = 'What does it link to?';
const NUMBER = 'Its number or link?';

/** Words to wait for, and the keys to press once they are shown. */
type Step = [shown: string, keys: string];

/** Runs `fraglog new` through exactly these steps; a question more or less is a failure. */
async function converse(project: Sandbox, flags: string[], steps: Step[]) {
  const child = spawn(process.execPath, ['--require', PRELOAD, COMMAND, 'new', ...flags], {
    cwd: project.root,
    env: { ...ENV, NO_COLOR: '1' },
    timeout: PATIENCE,
    killSignal: 'SIGKILL',
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const waiting = [...steps];
  let [stdout, stderr, answeredAt] = ['', '', 0];
  child.stderr.setEncoding('utf8').on('data', (chunk: string) => (stderr += chunk));
  child.stdout.setEncoding('utf8').on('data', (chunk: string) => {
    stdout += chunk;
    const [step] = waiting;
    if (!step || !stripVTControlCharacters(stdout.slice(answeredAt)).includes(step[0])) return;
    answeredAt = stdout.length;
    waiting.shift();
    child.stdin.write(step[1]);
  });
  const [status, signal] = await once(child, 'close');
  const screen = stripVTControlCharacters(stdout);
  expect({ waiting, signal }, screen + stderr).toEqual({ waiting: [], signal: null });
  return { status, screen, stderr: stripVTControlCharacters(stderr) };
}

/** The data of every fragment, by file name. */
function fragmentsOf(project: Sandbox) {
  const folder = 'changelogs/fragments/';
  const files = Object.keys(project.tree()).filter((file) => file.startsWith(folder));
  return Object.fromEntries(
    files.map((file) => [file.slice(folder.length), parse(project.read(file))]),
  );
}

/** A collection with two modules, on a branch that has changed the second. */
function branch() {
  const project = collection({
    'plugins/modules/bridge.py': plugin('Bridges'),
    'plugins/modules/vlan.py': plugin('VLANs'),
  }).commit();
  project.branch('topic');
  return project.write({ 'plugins/modules/vlan.py': plugin('Tagged VLANs') }).commit();
}

test('asks for a whole entry, and offers the module that the branch changed', async () => {
  const project = branch();
  const { status, screen } = await converse(
    project,
    [],
    [
      [SECTION, ENTER],
      [SCOPE, ENTER],
      [TEXT, `Keep the tag${ENTER}`],
      [LINK, ENTER],
      [NUMBER, `12${ENTER}`],
    ],
  );
  expect(status).toBe(0);
  expect(screen).toContain('fixes wrong behaviour');
  expect(screen).not.toContain('bridge');
  expect(fragmentsOf(project)).toEqual({
    '12-vlan-keep-tag.yml': { bugfixes: [`vlan - keep the tag (${REPOSITORY}/pull/12).`] },
  });
});

test('takes another section, a scope that was not offered, and an issue', async () => {
  const project = branch();
  await converse(
    project,
    [],
    [
      [SECTION, UP + ENTER],
      [SCOPE, DOWN + ENTER],
      ['Leave it empty for the whole project.', `bridge${ENTER}`],
      [TEXT, `hide the key${ENTER}`],
      [LINK, DOWN + ENTER],
      [NUMBER, `9${ENTER}`],
    ],
  );
  expect(fragmentsOf(project)).toEqual({
    '9-bridge-hide-key.yml': {
      security_fixes: [`bridge - hide the key (${REPOSITORY}/issues/9).`],
    },
  });
});

const UNKNOWN = 'in this project.';

test.each<[string, Step[], string]>([
  ['completes a name', [[SCOPE, `bri${ENTER}`]], 'bridge'],
  [
    'completes a type, and a list',
    [[SCOPE, `vl\t, sw${ENTER}`]],
    'vlan, switches inventory plugin',
  ],
  ['takes a group', [[SCOPE, `lookup plugins${ENTER}`]], 'lookup plugins'],
  [
    'offers what a slip meant',
    [
      [SCOPE, `brigde${ENTER}`],
      [UNKNOWN, ENTER],
    ],
    'bridge',
  ],
  [
    'asks again',
    [
      [SCOPE, `wifi${ENTER}`],
      [UNKNOWN, ENTER],
      [SCOPE, `vlan${ENTER}`],
    ],
    'vlan',
  ],
  [
    'keeps an unknown name on request',
    [
      [SCOPE, `wifi${ENTER}`],
      [UNKNOWN, UP + ENTER],
    ],
    'wifi',
  ],
  ['may stay empty', [[SCOPE, ENTER]], ''],
])('the scope prompt %s', async (_, steps, scope) => {
  const project = collection({
    'plugins/modules/bridge.py': plugin('Bridges'),
    'plugins/modules/vlan.py': plugin('VLANs'),
    'plugins/modules/vlan_trunk.py': plugin('Trunks'),
    'plugins/inventory/switches.py': plugin('Switches'),
  });
  await converse(project, ['--text', 'TLS works', '--pr', '12'], [[SECTION, ENTER], ...steps]);
  expect(Object.values(fragmentsOf(project))).toEqual([
    { bugfixes: [`${scope && `${scope} - `}TLS works (${REPOSITORY}/pull/12).`] },
  ]);
});

test('an "add" section asks for a type, a name and a description', async () => {
  const project = collection();
  await converse(
    project,
    [],
    [
      [SECTION, DOWN.repeat(4) + ENTER],
      ['What is new?', ENTER],
      ['Its short name?', `to_cidr${ENTER}`],
      ['What does it do?', `Turn a netmask into a prefix${ENTER}`],
      [LINK, ENTER],
      [NUMBER, `13${ENTER}`],
    ],
  );
  expect(Object.values(fragmentsOf(project))).toEqual([
    { 'add plugin.filter': [{ name: 'to_cidr', description: 'Turn a netmask into a prefix' }] },
  ]);
});

test("a new module's name is filled in from the branch", async () => {
  const project = branch();
  await converse(
    project,
    ['--section', 'add plugin.module', '--text', 'Tag ports', '--pr', '14'],
    [['Its short name?', ENTER]],
  );
  expect(Object.values(fragmentsOf(project))).toEqual([
    { 'add plugin.module': [{ name: 'vlan', description: 'Tag ports', namespace: '' }] },
  ]);
});

test('a summary is asked for neither a scope nor a link', async () => {
  const project = branch();
  await converse(
    project,
    [],
    [
      [SECTION, DOWN.repeat(3) + ENTER],
      [TEXT, `A quiet release.${ENTER}`],
    ],
  );
  expect(Object.values(fragmentsOf(project))).toEqual([{ release_summary: 'A quiet release.' }]);
});

test('a trivial entry may link to nothing', async () => {
  const project = collection();
  await converse(
    project,
    ['--section', 'trivial'],
    [
      [TEXT, `Sort the tests.${ENTER}`],
      [LINK, UP + ENTER],
    ],
  );
  expect(Object.values(fragmentsOf(project))).toEqual([{ trivial: ['Sort the tests.'] }]);
});

test.each<[string[], Step[]]>([
  [['--section', 'bugfixes', '--scope', 'vlan', '--pr', '12'], [[TEXT, `keep the tag${ENTER}`]]],
  [['--scope', 'vlan', '--text', 'keep the tag', '--pr', '12'], [[SECTION, ENTER]]],
  [['--section', 'bugfixes', '--scope', 'vlan', '--text', 'keep the tag', '--pr', '12'], []],
])('asks only for what %j leaves open', async (flags, steps) => {
  const project = branch();
  await converse(project, flags, steps);
  expect(fragmentsOf(project)).toEqual({
    '12-vlan-keep-tag.yml': { bugfixes: [`vlan - keep the tag (${REPOSITORY}/pull/12).`] },
  });
});

test('asks again after an empty text, and after a number that is none', async () => {
  const project = branch();
  await converse(
    project,
    ['--section', 'bugfixes', '--scope', 'vlan'],
    [
      [TEXT, `  ${ENTER}`],
      ['This cannot be empty.', `keep the tag${ENTER}`],
      [LINK, ENTER],
      [NUMBER, `soon${ENTER}`],
      ['Give a number, or a link that ends in one.', `${CONTROL_U}12${ENTER}`],
    ],
  );
  expect(fragmentsOf(project)).toEqual({
    '12-vlan-keep-tag.yml': { bugfixes: [`vlan - keep the tag (${REPOSITORY}/pull/12).`] },
  });
});

test.each<[string, Step[]]>([
  ['the first choice', [[SECTION, CONTROL_C]]],
  [
    'the last answer',
    [
      [SECTION, ENTER],
      [SCOPE, ENTER],
      [TEXT, `keep the tag${ENTER}`],
      [LINK, ENTER],
      [NUMBER, `12${CONTROL_C}`],
    ],
  ],
])('cancelling at %s writes nothing', async (_, steps) => {
  const project = branch();
  const before = project.tree();
  const { status, stderr } = await converse(project, [], steps);
  expect(stderr).toContain('cancelled; nothing was written');
  expect(status).toBe(5);
  expect(project.tree()).toEqual(before);
});

test('a text that fails lint hands the answers back as a command line', async () => {
  const project = branch();
  const before = project.tree();
  const { status, stderr } = await converse(
    project,
    [],
    [
      [SECTION, ENTER],
      [SCOPE, ENTER],
      [TEXT, `don't drop :ref:\`tags\`${ENTER}`],
      [LINK, ENTER],
      [NUMBER, `12${ENTER}`],
    ],
  );
  expect(stderr).toContain(
    "fix that and run: fraglog new --section bugfixes --scope vlan --text 'don'\\''t drop :ref:`tags`' --pr 12\n",
  );
  expect(status).toBe(3);
  expect(project.tree()).toEqual(before);
});
