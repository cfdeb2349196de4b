import { expect, test } from 'vitest';
import { findGit } from '../../src/git/program.js';
import { Sandbox } from '../support.js';

test('on Windows, git is taken only from an absolute folder of the PATH', () => {
  const box = new Sandbox({ 'Program Files/git.exe': '' });
  const Path = `.;;${box.root};"${box.path('Program Files')}"`;
  expect(findGit({ Path }, 'win32')).toBe(box.path('Program Files/git.exe'));
  expect(() => findGit({ Path: `.;${box.root}` }, 'win32')).toThrow('git is not installed');
  expect(findGit({ Path }, 'linux')).toBe('git');
});
