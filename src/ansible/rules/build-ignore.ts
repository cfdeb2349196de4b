import picomatch from 'picomatch';
import { relativePath } from '../../files/paths.js';
import { defineRule, found } from '../../validator/rule-definition.js';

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

export const buildIgnore = defineRule({
  id: 'build-ignore',
  severity: 'error',
  summary: 'build_ignore drops changelog.yaml from the tarball.',
  check: {
    tag({ workspace: { project, manifest, history } }) {
      if (!manifest?.buildIgnore) return [];
      const file = relativePath(project.root, history.file.path);
      return manifest.buildIgnore
        .filter(({ text }) => text !== '' && drops(text, file))
        .map((pattern) => {
          const cause = `"${pattern.text}" drops ${file} from the tarball, where the Ansible package looks for it`;
          return found(manifest.file, pattern, `${cause}; narrow the pattern`);
        });
    },
  },
});
