// Builds an earlier commit of fraglog, to time it beside the working tree.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** The path of its command. It is built once, with the dependencies that it had. */
export function buildCommit(name) {
  const git = (...args) => execFileSync('git', args, { cwd: root, maxBuffer: 2 ** 30 });
  const commit = String(
    git('rev-parse', '--verify', '--end-of-options', `${name}^{commit}`),
  ).trim();
  const folder = path.join(root, 'node_modules/.cache/fraglog-bench', commit);
  const built = path.join(folder, 'built');
  if (!fs.existsSync(built)) {
    console.error(`Building ${name}…`);
    fs.mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x'], { cwd: folder, input: git('archive', commit) });
    execSync('npm ci --include=dev --ignore-scripts --prefix=. && npm run build', { cwd: folder });
    fs.writeFileSync(built, '');
  }
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, bin.fraglog);
}
