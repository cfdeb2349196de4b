import type { ManifestKind } from '../../model/manifest.js';
import { cargo } from './cargo.js';
import { goMod } from './go-mod.js';
import { packageJson } from './package-json.js';
import { pyproject } from './pyproject.js';

/** A file that shows whose project it is, and whose version is not read. */
function buildScript(file: string): ManifestKind {
  return { file, parse: () => ({ hidesVersion: true }) };
}

/** The manifests of a project outside Ansible. The first that is there counts. */
export const PLAIN_MANIFESTS: readonly ManifestKind[] = [
  pyproject,
  { ...buildScript('setup.py'), usesPep440: true },
  packageJson,
  cargo,
  goMod,
  ...['pom.xml', 'build.gradle', 'build.gradle.kts', 'mix.exs', 'pubspec.yaml'].map(buildScript),
];
