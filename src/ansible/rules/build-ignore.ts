import picomatch from 'picomatch';
import { errorAt, type Problem } from '../../base/problem.js';
import type { Manifest } from '../../project/manifests/manifest.js';

/** ansible-galaxy tries each pattern on every file and folder, as Python's fnmatch does: `*` matches a slash too. */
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

/** `history` is the path from the collection's root. */
export function buildIgnoreProblems(manifest: Manifest | undefined, history: string): Problem[] {
  return (manifest?.buildIgnore ?? [])
    .filter(({ text }) => text !== '' && drops(text, history))
    .map((pattern) => {
      const message = `"${pattern.text}" drops ${history} from the tarball, where the Ansible package looks for it; narrow the pattern`;
      return errorAt(manifest!.file, pattern, 'build-ignore', message);
    });
}
