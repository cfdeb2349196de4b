// Generates the repository of playbooks that `impact` is timed in.
import path from 'node:path';
import { collection, save, words } from './projects.js';
import { changePlugins } from './repositories.js';

const ROLES = 500;
const TEMPLATES = 1400;
const COLLECTIONS = 109;
const SHORT_NAMES = 4000;

function task(number) {
  const head = `- name: Set ${words(number, 6)}\n`;
  const tail = `  when: item.state | default('on') in ['on', 'auto']\n  loop: "{{ things_${number % 9} }}"\n  tags: [setup, things]\n`;
  if (number % 7 === 0)
    return `${head}  thing_${number % 300}:\n    option_${number % 24}: "{{ item.name }}"\n${tail}`;
  if (number % 7 === 1)
    return `${head}  command: tool --set {{ item.name | quote }} creates=/srv/done\n${tail}`;
  return `${head}  ansible.builtin.template:\n    src: settings_${number % 3}.j2\n    dest: "/etc/{{ item.name }}.conf"\n    mode: "0644"\n${tail}`;
}

function repeat(count, write) {
  return Array.from({ length: count }, (_, index) => write(index)).join('');
}

/** Six YAML files a role: three of tasks, handlers, defaults and meta. */
function site(folder, scale) {
  for (let role = 0; role < ROLES * scale; role += 1) {
    const saveInRole = (name, text) => save(folder, `roles/role_${role}/${name}`, `---\n${text}`);
    for (const [part, name] of ['main', 'install', 'configure'].entries()) {
      saveInRole(
        `tasks/${name}.yml`,
        repeat(8, (index) => `${task(role * 24 + part * 8 + index)}\n`),
      );
    }
    saveInRole('handlers/main.yml', task(role * 7 + 1));
    saveInRole(
      'defaults/main.yml',
      repeat(
        25,
        (index) => `# ${words(index, 8)}\nsetting_${index}: "{{ base | default(${index}) }}"\n`,
      ),
    );
    saveInRole('meta/main.yml', 'galaxy_info:\n  license: MIT\ndependencies: []\n');
  }
  for (let number = 0; number < TEMPLATES * scale; number += 1) {
    const lines = repeat(
      30,
      (index) =>
        `# ${words(index, 6)}\n{% if flag_${index} is defined %}key = {{ value | join(',') }}{% endif %}\n`,
    );
    const lookup = number % 20 === 0 ? "{{ lookup('bench.big.thing_600') }}\n" : '';
    save(folder, `roles/role_${number % ROLES}/templates/settings_${number}.j2`, lines + lookup);
  }
}

function routing() {
  const routes = repeat(
    SHORT_NAMES,
    (index) => `    thing_${index}:\n      redirect: bench.big.thing_${index}\n`,
  );
  return `plugin_routing:\n  modules:\n${routes}`;
}

function prepare(cwd, scale) {
  const sizes = { plugins: 718, entriesEach: 72 };
  collection(path.join(cwd, 'old/bench/big'), 'big', { ...sizes, releases: 1 });
  collection(path.join(cwd, 'new/bench/big'), 'big', { ...sizes, releases: 20 });
  changePlugins(path.join(cwd, 'new/bench/big'), 40);
  save(cwd, 'core/config/ansible_builtin_runtime.yml', routing());
  site(path.join(cwd, 'site'), scale);
}

/** An installed ansible-core of the real one's size. The later one has lost an option and a setting. */
function core(folder, minor) {
  const isOld = minor === 14;
  const documented = (name, options) =>
    `DOCUMENTATION = r'''\nshort_description: The ${name}\noptions:\n${options}'''\n`;
  const option = (name, more = '') =>
    `  ${name}:\n    description: ${words(name.length, 30)}\n    type: str\n${more}`;
  const ini = (key) => `    ini:\n      - section: defaults\n        key: ${key}\n`;
  save(folder, 'release.py', `__version__ = '2.${minor}.0'\n`);
  save(folder, 'config/ansible_builtin_runtime.yml', routing());
  const settings = repeat(isOld ? 200 : 199, (n) => option(`SETTING_${n}`, ini(`key_${n}`)));
  save(folder, 'config/base.yml', settings.replace(/^ {2}/gm, ''));
  const usual = repeat(20, (index) => option(`option_${index}`));
  const modules = { command: isOld ? ['creates'] : ['cmd'], template: ['src', 'dest', 'mode'] };
  for (let index = 0; index < 70; index += 1) modules[`tool_${index}`] = [];
  for (const [name, own] of Object.entries(modules)) {
    save(
      folder,
      `modules/${name}.py`,
      documented(name, usual + own.map((one) => option(one)).join('')),
    );
  }
  for (let index = 0; index < 70; index += 1) {
    const options = repeat(10, (n) => option(`option_${n}`, ini(`plugin_${index}_${n}`)));
    save(folder, `plugins/lookup/source_${index}.py`, documented('lookup', options));
  }
  const table = "class FilterModule:\n    def filters(self):\n        return {'quote': str}\n";
  save(folder, 'plugins/filter/core.py', table);
}

/** Two environments. The playbooks use ansible-core, the big collection and ten of the others. */
function prepareEnvironments(cwd, scale) {
  for (const [side, minor, releases] of [
    ['old', 14, 1],
    ['new', 18, 20],
  ]) {
    const packages = path.join(cwd, side, 'lib/python3.11/site-packages');
    const locate = (name) => path.join(packages, 'ansible_collections/bench', name);
    core(path.join(packages, 'ansible'), minor);
    collection(locate('big'), 'big', { plugins: 718, entriesEach: 72, releases });
    if (side === 'new') changePlugins(locate('big'), 40);
    for (let index = 1; index < COLLECTIONS; index += 1) {
      collection(locate(`part_${index}`), `part_${index}`, {
        plugins: 30,
        entriesEach: 10,
        releases,
      });
    }
  }
  site(path.join(cwd, 'site'), scale);
  save(
    cwd,
    'site/tasks/parts.yml',
    repeat(10, (index) => `- bench.part_${index + 1}.thing_1:\n`),
  );
  save(cwd, 'site/ansible.cfg', '[defaults]\nkey_1 = a\nkey_199 = b\n');
}

export function playbookCases(scratch, scale) {
  return [
    {
      name: `impact, ${(ROLES * 6 + TEMPLATES) * scale} files`,
      cwd: path.join(scratch, 'playbooks'),
      args: ['impact', 'site', '--collections', 'new', '--from', 'old', '--ansible-core', 'core'],
      prepare: (cwd) => prepare(cwd, scale),
    },
    {
      name: `impact, core and ${COLLECTIONS} collections`,
      cwd: path.join(scratch, 'environments'),
      args: ['impact', 'site', '--from', 'old', '--to', 'new'],
      prepare: (cwd) => prepareEnvironments(cwd, scale),
    },
  ];
}
