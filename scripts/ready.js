// Installs and builds what is missing, so that `npm test` and `npm run demo` each work on a fresh
// clone.
import { installMissingDependencies } from './dependencies.js';
import { COMMAND_NODE, requireNode, TEST_NODE } from './node-floor.js';

if (process.argv.includes('--tests')) requireNode(TEST_NODE, "fraglog's test suite");
requireNode(COMMAND_NODE, 'fraglog');
installMissingDependencies();
await import('./build.js');
