import { execSync } from 'node:child_process';
import fs from 'node:fs';

const root = new URL('..', import.meta.url);

/** Installs the locked dependencies into this clone, unless the tools of the build are there. */
export function installMissingDependencies() {
  const isInstalled = (name) => fs.existsSync(new URL(`node_modules/${name}/package.json`, root));
  if (['esbuild', 'typescript'].every(isInstalled)) return;
  // An "npm install --global" hands its settings down to scripts, so they are overruled here.
  const local = '--global=false --location=project --prefix=. --dry-run=false';
  execSync(`npm ci --include=dev --include=optional --ignore-scripts --no-audit ${local}`, {
    cwd: root,
    // What "npm pack" prints is taken for the name of the tarball.
    stdio: ['ignore', process.stderr, 'inherit'],
  });
}
