// What Linux has no counterpart of. It is given a folder on each of two drives.
const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const { COMMAND, EXAMPLE, Project, RELEASE } = require('./project.cjs');

const [here, elsewhere] = process.argv.slice(2);
/** libuv's flag for a file that is shared with no other program. */
const UNSHARED = 0x10000000;
const FRAGMENT = 'changelogs/fragments/20-valve-close.yml';
const IMPACT = ['impact', '--from', 'old-requirements.yml'];

const openExample = (name) => new Project(path.join(here, name)).copy(EXAMPLE);

function readAll(project) {
  return fs
    .readdirSync(project.root, { recursive: true })
    .filter((name) => fs.statSync(project.path(name)).isFile())
    .map((name) => [name, fs.readFileSync(project.path(name), 'latin1')]);
}

function expectRun(project, args, status, pattern, env) {
  const result = project.run(args, env);
  const output = result.stdout + result.stderr;
  assert.equal(result.status, status, output);
  assert.match(output, pattern);
}

const TRIALS = {
  'a file that stays open changes nothing'() {
    const project = openExample('held');
    const before = readAll(project);
    for (const [name, flags, status] of [
      ['CHANGELOG.md', 'r', 5],
      ['galaxy.yml', UNSHARED, 5],
      [FRAGMENT, UNSHARED, 3],
    ]) {
      const descriptor = fs.openSync(project.path(name), flags);
      expectRun(project, RELEASE, status, /another program holds it open; close/);
      fs.closeSync(descriptor);
      assert.deepEqual(readAll(project), before);
    }
  },

  async 'a file that is closed in time is waited for'() {
    const project = openExample('freed');
    const descriptor = fs.openSync(project.path('CHANGELOG.md'), 'r');
    const child = spawn(process.execPath, [COMMAND, ...RELEASE], { cwd: project.root });
    const exit = once(child, 'exit');
    const isWriting = () => fs.existsSync(project.path('.CHANGELOG.md.fraglog-tmp'));
    while (!isWriting() && child.exitCode === null) await setTimeout(10);
    await setTimeout(300);
    fs.closeSync(descriptor);
    assert.deepEqual(await exit, [0, null]);
  },

  'a path may have backslashes, and another case'() {
    const project = openExample('case').write({ [FRAGMENT]: 'bugfix:\n  - a\n' });
    for (const name of [path.normalize(FRAGMENT), project.path(FRAGMENT).toLowerCase()]) {
      expectRun(project, ['lint', name], 3, /^changelogs\/fragments\/20-valve-close\.yml:1:1: /);
    }
  },

  'a file on another drive has an address'() {
    const far = new Project(elsewhere, { 'a b/changelog.yaml': 'releases: 1\n' });
    const lint = ['lint-changelog-yaml', far.path('a b/changelog.yaml'), '--format'];
    const project = new Project(here);
    expectRun(project, [...lint, 'sarif'], 3, /"file:\/\/\/D:\/only\/a%20b\/changelog\.yaml"/);
    expectRun(project, [...lint, 'github'], 3, /file=D%3A\/only\/a b\/changelog\.yaml,/);
  },

  'a setting cannot lead to another drive'() {
    const project = openExample('confined');
    fs.appendFileSync(
      project.path('changelogs/config.yaml'),
      `archive_path_template: ${elsewhere}\n`,
    );
    expectRun(project, RELEASE, 5, /leads out of the project/);
  },

  'collections are found on another drive, and in a virtual environment'() {
    const venv = new Project(path.join(elsewhere, 'venv'), {
      'Scripts/ansible.exe': '',
      'Lib/site-packages/ansible/config/ansible_builtin_runtime.yml': 'plugin_routing: {}\n',
    });
    const packages = venv.path('Lib/site-packages');
    const installed = new Project(path.join(packages, 'ansible_collections/example/greenhouse'));
    expectRun(installed.copy(EXAMPLE), RELEASE, 0, /Released/);
    const site = new Project(path.join(here, 'site')).copy(path.join(EXAMPLE, 'site'));
    const found = /heater` was removed/;
    expectRun(site, [...IMPACT, '--to', venv.root], 3, found);
    expectRun(site, IMPACT, 3, found, { PATH: `${here};${venv.path('Scripts')}` });
    expectRun(site, IMPACT, 3, found, { Ansible_Collections_Path: `${here};${packages}` });
    site.write({ 'ansible.cfg': `[defaults]\ncollections_path = ./none:${packages}\n` });
    expectRun(site, IMPACT, 3, found);
  },

  'a missing git is advised on, and a git.exe in the project is not taken for it'() {
    const project = openExample('no git').write({ '.git/HEAD': '', 'git.exe': '' });
    project.env.PATH = here;
    expectRun(project, ['check'], 5, /winget install/);
    expectRun(project, [...RELEASE, '--commit'], 5, /winget install/);
  },
};

async function tryAll() {
  for (const [name, trial] of Object.entries(TRIALS)) {
    try {
      await trial();
      fs.writeSync(1, `passed: ${name}\n`);
    } catch (error) {
      fs.writeSync(1, `FAIL: ${name}\n${error.message}\n`);
      process.exitCode = 1;
    }
  }
}

void tryAll();
