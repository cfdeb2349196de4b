import type { Catalog, Ecosystem } from '../model/ecosystem.js';
import { PLAIN_MANIFESTS } from './manifests/kinds.js';

/** The source of such a project announces nothing by itself. */
const EMPTY_CATALOG: Catalog = {
  hasItems: false,
  listNames: () => new Map(),
  findOwner: () => undefined,
  completeScope: (scope) => scope.split(/, */).join(', '),
  collectUnannounced: () => ({ offerings: [], problems: [] }),
  readCurrentItems: () => undefined,
  readRetirements: () => ({ retirements: [], warnings: [] }),
  makeChangeJudge: () => () => undefined,
  findNewContent: () => [],
};

/** Any project outside Ansible. */
export const plainEcosystem: Ecosystem = {
  defaults: { semanticVersions: false, flatmap: true, conventions: false, hasTrivialSection: true },
  manifests: PLAIN_MANIFESTS,
  codePaths: {
    paths: ['**'],
    except: [
      '{doc,docs,example,examples,bench,benchmarks,ci,LICENSES}/**',
      '**/{test,tests,__tests__,spec,testdata}/**',
      '**/{*.test.*,*.spec.*,*_test.*,test_*.py,conftest.py}',
      '**/*.{md,rst,adoc}',
      '.*',
      '{Jenkinsfile,azure-pipelines.yml,tox.ini,noxfile.py,*.lock,*-lock.*,go.sum,lerna.json}',
      '**/Cargo.lock',
    ],
  },
  rules: [],
  describeStarter: (manifest) => ({ title: manifest?.name, isOtherProject: true }),
  findCollectionName: () => undefined,
  // As antsibull-changelog does outside collections.
  requirePrefix: () => 'ansible.builtin.',
  openCatalog: () => EMPTY_CATALOG,
};
