import picomatch from 'picomatch';
import type { Config, ProjectKind } from '../../project/config/config.js';

const NEVER_CODE = [
  '**/{README,LICENSE,LICENCE,COPYING}*',
  '**/*.license',
  '**/.{gitkeep,keep,gitignore,gitattributes}',
];
const PLUGIN_DOCS = ['doc_fragments/**', '**/*.{md,rst,yml,yaml}'];

/** The paths whose change users can notice, and the exceptions among them. docs/ci.md lists them. */
const USUAL: Record<ProjectKind, { paths: string[]; except: string[] }> = {
  collection: {
    paths: [
      'plugins/**',
      'extensions/eda/plugins/**',
      'roles/**',
      'playbooks/**',
      'meta/runtime.yml',
    ],
    except: [
      ...PLUGIN_DOCS.map((glob) => `plugins/${glob}`),
      'roles/*/{docs,tests,molecule,.*}/**',
      '{roles/*,roles,playbooks}/{*.md,*.rst,.*}',
    ],
  },
  core: {
    paths: ['lib/ansible/**', 'bin/**'],
    except: [
      ...PLUGIN_DOCS.map((glob) => `lib/ansible/plugins/${glob}`),
      'lib/ansible/modules/**/*.{yml,yaml}',
    ],
  },
  other: {
    paths: ['**'],
    except: [
      '{doc,docs,example,examples,bench,benchmarks,ci,LICENSES}/**',
      '**/{test,tests,__tests__,spec,testdata}/**',
      '**/{*.test.*,*.spec.*,*_test.*,test_*.py,conftest.py}',
      '**/*.{md,rst,adoc}',
      '.*',
      '{Jenkinsfile,azure-pipelines.yml,tox.ini,noxfile.py,*.lock,*-lock.*,go.sum}',
    ],
  },
};

function matchAny(globs: readonly string[]): (path: string) => boolean {
  const withContents = globs
    .map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
    .flatMap((glob) => (glob ? [glob, `${glob}/**`] : '**'));
  // The s flag lets a glob match a file name that holds a line break.
  return globs.length === 0
    ? () => false
    : picomatch(withContents, { dot: true, flags: 's', windows: false });
}

/** A glob that matches a folder covers all that is in it, and one that starts with `!` takes paths out again. */
export function globTest(globs: readonly string[]): (path: string) => boolean {
  const exceptions = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const wanted = globs.filter((glob) => !glob.startsWith('!'));
  const isWanted = matchAny(wanted.length === 0 && exceptions.length > 0 ? ['**'] : wanted);
  const isExcepted = matchAny(exceptions);
  return (path) => isWanted(path) && !isExcepted(path);
}

/** Tells whether a change to a path, from the project's root, needs a fragment. */
export function fragmentNeedTest(kind: ProjectKind, { check }: Config): (path: string) => boolean {
  const isUsual = !check.always && check.paths === undefined;
  const isIncluded = check.always ? () => true : globTest(check.paths ?? USUAL[kind].paths);
  const isExcepted = globTest([
    ...check.ignore,
    ...(isUsual ? [...NEVER_CODE, ...USUAL[kind].except] : []),
  ]);
  return (path) => isIncluded(path) && !isExcepted(path);
}
