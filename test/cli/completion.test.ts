import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { runInShell } from '../manual/examples.js';
import { collection, COMMAND, ENV, plugin, Sandbox } from '../support.js';

function project() {
  return collection({
    'plugins/modules/vlan.py': plugin('Manage VLANs'),
    'plugins/inventory/vlans.py': plugin('List VLANs'),
    'plugins/modules/v$(touch x).py': plugin('Has an odd name'),
  });
}

test.each([
  [['re'], ['release', 'reformat']],
  [
    ['-v', 'lint', '--f'],
    ['--fix', '--format'],
  ],
  [['lint', '--format', 's'], ['sarif']],
  [['lint', '--format=s'], ['--format=sarif']],
  [['lint', '--format', '=', 's'], ['sarif']],
  [
    ['new', '--section', 'b'],
    ['breaking_changes', 'bugfixes'],
  ],
  [['new', '--section', '"add plugin.fi'], ['add plugin.filter']],
  [
    ['new', '--scope', 'v'],
    ['vlan', 'vlans inventory plugin'],
  ],
  [['notes', ''], ['1.0.0']],
  [['release', '--version', ''], ['auto']],
  [['lint', ''], []],
  [['complete-'], []],
])('%j is completed with %j', async (words, values) => {
  const { stdout } = await project().ok('complete-words', '--', ...words);
  expect(stdout.match(/^[^\t\n]+/gm)?.sort() ?? []).toEqual(values.toSorted());
});

test('outside a project it offers nothing, and does not complain', async () => {
  expect(await new Sandbox().ok('complete-words', '--', 'new', '--section', '')).toMatchObject({
    stdout: '',
    stderr: '',
  });
});

test('bash gets words that it can insert', () => {
  const line = `eval "$(fraglog completion bash)"; COMP_WORDS=(fraglog new --scope vlans); COMP_CWORD=3; _fraglog; printf '%s\\n' "\${COMPREPLY[@]}"`;
  expect(runInShell(project(), line).stdout).toBe('vlans\\ inventory\\ plugin\n');
});

const has = (shell: string) => spawnSync(shell, ['--version']).status === 0;

test.runIf(has('fish'))('fish shows what a section is for', () => {
  const script = `function fraglog; $NODE $FRAGLOG $argv; end; fraglog completion fish | source; complete -C 'fraglog new --section bug'`;
  const { root } = project();
  const env = { ...ENV, HOME: root, NODE: process.execPath, FRAGLOG: COMMAND };
  expect(spawnSync('fish', ['-c', script], { cwd: root, env, encoding: 'utf8' }).stdout).toBe(
    'bugfixes\tBugfixes\n',
  );
});
