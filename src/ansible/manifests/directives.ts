// The directives under `manifest` in galaxy.yml, which are those of Python's MANIFEST.in.

const WILDCARD = /\*+|\?|\[!?\]?[^\]]*\]|[^]/g;

/** No wildcard matches a slash, and `**` is the same as `*`. */
function translateGlob(glob: string): string {
  return glob.replace(WILDCARD, (part) => {
    if (part.startsWith('*')) return '[^/]*';
    if (part === '?') return '[^/]';
    if (part.length === 1) return part.replace(/\W/, '\\$&');
    const members = part.slice(1, -1).replace(/[\\\]^]/g, '\\$&');
    return `[${members.replace(/^!/, '^')}]`;
  });
}

function matches(expression: string, file: string): boolean {
  try {
    return new RegExp(expression).test(file);
  } catch {
    // A range that runs backwards holds nothing.
    return false;
  }
}

function listExpressions(action: string, globs: readonly string[]): string[] {
  const patterns = globs.map(translateGlob);
  const [folder = '', ...names] = patterns;
  switch (action) {
    case 'include':
    case 'exclude':
      return patterns.map((pattern) => `^${pattern}$`);
    case 'global-include':
    case 'global-exclude':
      return patterns.map((pattern) => `${pattern}$`);
    case 'recursive-include':
    case 'recursive-exclude':
      return names.map((name) => `^${folder}/.*${name}$`);
    case 'graft':
    case 'prune':
      return [`^${folder}/`];
    default:
      return [];
  }
}

/** What a directive does to a file, given by its path from the collection's root. */
export function judgeDirective(directive: string, file: string): 'adds' | 'drops' | undefined {
  const words = directive.trim().split(/\s+/);
  // A pattern alone is included.
  const [action = '', ...globs] = words.length === 1 ? ['include', ...words] : words;
  // With the slash, a global pattern such as "/changelogs/*" matches from the root too.
  const subject = action.startsWith('global-') ? `/${file}` : file;
  if (!listExpressions(action, globs).some((expression) => matches(expression, subject))) {
    return undefined;
  }
  return action === 'graft' || action.endsWith('include') ? 'adds' : 'drops';
}
