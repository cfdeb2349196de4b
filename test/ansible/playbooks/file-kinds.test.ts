import path from 'node:path';
import { expect, test } from 'vitest';
import { classifyFile } from '../../../src/ansible/playbooks/file-kinds.js';

test.each([
  ['roles/web/templates/site.conf', 'template'],
  ['roles/web/templates/vars/site.conf', 'template'],
  ['roles/web/files/site.yml', undefined],
  // These roles are only named like such folders.
  ['roles/templates/tasks/main', 'yaml'],
  ['roles/templates/vars/main.json', 'yaml'],
  ['roles/files/tasks/main.yml', 'yaml'],
])('%s is read as %s', (name, format) => {
  const project = path.resolve('site');
  expect(classifyFile({ path: path.join(project, name), project })?.format).toBe(format);
});
