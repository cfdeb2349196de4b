import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, ROOT, Sandbox } from './support.js';

function runAs(version: string, ...args: string[]) {
  const pose = `Object.defineProperty(process.versions, 'node', { value: '${version}' });`;
  const preload = new Sandbox({ 'pose.cjs': pose }).path('pose.cjs');
  return spawnSync(process.execPath, ['--require', preload, ...args], { encoding: 'utf8' });
}

test('the command takes the Node of "engines", and names it on an older one', () => {
  const { engines } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const floor = engines.node.replace('>=', '');
  for (const version of [`${floor}.0`, '22.0.0'])
    expect(runAs(version, COMMAND, '--version').status).toBe(0);
  for (const version of ['18.20.0', '20.11.1'])
    expect(runAs(version, COMMAND, '--version')).toMatchObject({
      status: 5,
      stderr: expect.stringContaining(`needs Node ${floor}+`),
    });
});

test.each(['20.18.0', '21.7.0', '22.11.0'])('the tests refuse Node %s', (version) => {
  expect(runAs(version, path.join(ROOT, 'scripts/ready.js'), '--tests')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('needs Node 20.19+'),
  });
});
