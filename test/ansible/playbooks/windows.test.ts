import path from 'node:path';
import { expect, test } from 'vitest';
import { splitFolders } from '../../../src/ansible/playbooks/ansible-config.js';
import { CORE_ROUTING_FILE } from '../../../src/ansible/playbooks/core-routing.js';
import { classifyFile } from '../../../src/ansible/playbooks/file-kinds.js';
import { findCoreFolder } from '../../../src/ansible/playbooks/find-core.js';
import { readVariable } from '../../../src/base/environment.js';
import { Sandbox } from '../../support.js';

test.each([
  ['D:\\a', ['D:\\a']],
  ['"d:/a; E:\\b;"', ['d:\\a', 'E:\\b']],
  ['D:\\a:E:\\b', ['D:\\a', 'E:\\b']],
  ['./a:/b:c:d', ['C:\\work\\a', 'C:\\b', 'C:\\work\\c', 'C:\\work\\d']],
  ['~\\a:~/b', ['C:\\home\\a', 'C:\\home\\b']],
  ['\\\\host\\share\\a;\\\\?\\D:\\b', ['\\\\host\\share\\a', '\\\\?\\D:\\b']],
])('on Windows, the folders of %s', (list, expected) => {
  expect(splitFolders(list, 'C:\\work', 'C:\\home', path.win32)).toEqual(expected);
});

test('elsewhere, every colon parts folders, and only a colon', () => {
  expect(splitFolders('a:/b;c', '/work', '/home', path.posix)).toEqual(['/work/a', '/b;c']);
});

test.each(['Lib/site-packages', 'site-packages'])('core is found in %s', (site) => {
  const box = new Sandbox({
    'Scripts/ansible.exe': '',
    [`${site}/ansible/${CORE_ROUTING_FILE}`]: '',
  });
  expect(findCoreFolder(`"${box.path('Scripts')}"`, 'win32')).toBe(box.path(`${site}/ansible`));
  expect(findCoreFolder(box.path('Scripts'), 'linux')).toBeUndefined();
});

test.each([
  ['win32', 'a'],
  ['linux', undefined],
] as const)('on %s, Path read as PATH is %s', (platform, expected) => {
  expect(readVariable({ Path: 'a' }, 'PATH', platform)).toBe(expected);
});

test('a project may be the top of a drive', () => {
  const project = path.resolve('/');
  expect(classifyFile({ path: path.join(project, 'tasks/main'), project })?.place).toBe('tasks');
});
