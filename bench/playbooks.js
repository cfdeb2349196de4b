// Generates the repository of playbooks that `impact` is timed in.
import path from 'node:path';
import { collection, save, words } from './projects.js';
import { changePlugins } from './repositories.js';

const ROLES = 500;
const TEMPLATES = 1400;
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

function prepare(cwd, scale) {
  const sizes = { plugins: 718, entriesEach: 72 };
  collection(path.join(cwd, 'old/bench/big'), 'big', { ...sizes, releases: 1 });
  collection(path.join(cwd, 'new/bench/big'), 'big', { ...sizes, releases: 20 });
  changePlugins(path.join(cwd, 'new/bench/big'), 40);
  const routes = repeat(
    SHORT_NAMES,
    (index) => `    thing_${index}:\n      redirect: bench.big.thing_${index}\n`,
  );
  save(cwd, 'core/config/ansible_builtin_runtime.yml', `plugin_routing:\n  modules:\n${routes}`);
  site(path.join(cwd, 'site'), scale);
}

export function playbookCases(scratch, scale) {
  return [
    {
      name: `impact, ${(ROLES * 6 + TEMPLATES) * scale} files`,
      cwd: path.join(scratch, 'playbooks'),
      args: ['impact', 'site', '--collections', 'new', '--from', 'old', '--ansible-core', 'core'],
      prepare: (cwd) => prepare(cwd, scale),
    },
  ];
}
