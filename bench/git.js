import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export function git(cwd, ...args) {
  const identity = ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com'];
  execFileSync('git', [...identity, ...args], { cwd, stdio: 'ignore' });
}

export function commit(folder) {
  if (!fs.existsSync(path.join(folder, '.git'))) git(folder, 'init', '--initial-branch=main');
  git(folder, 'add', '--all');
  git(folder, 'commit', '--message', 'Work');
}
