// Releases a scratch copy of the example collection, and shows what came of it.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from './bundle.js';

const BREAKS = 3;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'fraglog-demo-'));
const copy = path.join(scratch, 'ansible_collections/example/greenhouse');
const site = path.join(scratch, 'site');
fs.cpSync(path.join(root, 'example'), copy, { recursive: true });
fs.renameSync(path.join(copy, 'site'), site);

function show(cwd, command, expected = 0) {
  console.log(`\n$ fraglog ${command}\n`);
  const args = [path.join(root, 'dist/fraglog.cjs'), ...command.split(' ')];
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: 'inherit' });
  if (status !== expected) process.exit(status || 1);
}

function git(...args) {
  const settings = [
    'user.name=Demo',
    'user.email=demo@example.com',
    'commit.gpgSign=false',
    'tag.gpgSign=false',
  ];
  execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd: copy,
    stdio: 'ignore',
  });
}

show(copy, 'lint --strict -v');
show(copy, 'release');
show(copy, 'notes');
show(copy, 'notes --from 1.0.0 --output notes.html -v');
show(site, 'impact --collections .. --from old-requirements.yml', BREAKS);
show(site, 'impact --collections .. --from old-requirements.yml --output impact.html -v', BREAKS);

console.log('\nAfter the release, someone changes a default and writes no fragment.');
git('init');
git('add', '--all');
git('commit', '--no-verify', '--message', 'Release 2.0.0');
git('tag', '2.0.0');
const valve = path.join(copy, 'plugins/modules/valve.py');
fs.writeFileSync(valve, fs.readFileSync(valve, 'utf8').replace('default: 10', 'default: 5'));
show(copy, 'audit');
console.log(`\nThe released copy and the pages are in ${scratch}`);
