import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { collection, COMMAND, ENV, Sandbox } from './support.js';

const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    console.error(this.cachedDataRejected);
  }
};`;

test.each([
  ['as built', (cache: Buffer) => cache, 'false'],
  ['cut short', (cache: Buffer) => cache.subarray(0, 5000), 'true'],
  ['missing', () => null, 'undefined'],
])('the command runs with a code cache that is %s', (_name, change, isRejected) => {
  const copy = new Sandbox({ 'spy.cjs': SPY });
  fs.cpSync(path.dirname(COMMAND), copy.root, { recursive: true });
  const name = 'command/lint.js.cache';
  copy.write({ [name]: change(fs.readFileSync(copy.path(name))) });
  const args = ['--require', copy.path('spy.cjs'), copy.path(path.basename(COMMAND)), 'lint'];
  const options = { cwd: collection().root, env: ENV, encoding: 'utf8' } as const;
  expect(spawnSync(process.execPath, args, options)).toMatchObject({
    status: 0,
    stderr: `${isRejected}\n`,
  });
});
