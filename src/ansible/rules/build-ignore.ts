import picomatch from 'picomatch';
import { relativePath } from '../../files/paths.js';
import type { Manifest } from '../../model/manifest.js';
import { defineRule, type Finding, found } from '../../validator/rule-definition.js';
import { judgeDirective } from '../manifests/directives.js';

/**
 * ansible-galaxy tries each pattern on every file and folder, as Python's fnmatch does: `*` matches
 * a slash too.
 */
function drops(pattern: string, file: string): boolean {
  const flat = (text: string): string => text.replaceAll('/', '\u2215');
  const isMatch = picomatch(flat(pattern), {
    dot: true,
    nobrace: true,
    noextglob: true,
    nonegate: true,
    posix: true,
  });
  const parts = file.split('/');
  return parts.some((_, index) => isMatch(flat(parts.slice(0, index + 1).join('/'))));
}

function explainLoss(culprit: string, file: string): string {
  return `"${culprit}" drops ${file} from the tarball, where the Ansible package looks for it`;
}

function checkPatterns(manifest: Manifest, file: string): Finding[] {
  return (manifest.buildIgnore ?? [])
    .filter(({ text }) => text !== '' && drops(text, file))
    .map((pattern) =>
      found(manifest.file, pattern, `${explainLoss(pattern.text, file)}; narrow the pattern`),
    );
}

/**
 * The default directives include the history. The project's own follow, and the last that matches
 * decides.
 */
function checkDirectives(manifest: Manifest, file: string): Finding[] {
  const { directives = [], omitsDefaults } = manifest.buildManifest ?? {};
  const last = directives.findLast(({ text }) => judgeDirective(text, file));
  if (last && judgeDirective(last.text, file) === 'adds') return [];
  const culprit = last ?? omitsDefaults;
  if (!culprit) return [];
  const cause = explainLoss(last?.text ?? 'omit_default_directives', file);
  return [found(manifest.file, culprit, `${cause}; end the directives with "include ${file}"`)];
}

export const buildIgnore = defineRule({
  id: 'build-ignore',
  severity: 'error',
  summary: 'build_ignore or manifest drops changelog.yaml from the tarball.',
  check: {
    tag({ loaded: { project, manifest, history } }) {
      if (!manifest) return [];
      const file = relativePath(project.root, history.file.path);
      return [...checkPatterns(manifest, file), ...checkDirectives(manifest, file)];
    },
  },
});
