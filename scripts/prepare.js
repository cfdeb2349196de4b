// npm runs this when it packs or installs fraglog. In a global install from git, it has installed
// no dependency by then.
import { installMissingDependencies } from './dependencies.js';
import { COMMAND_NODE, requireNode } from './node-floor.js';

requireNode(COMMAND_NODE, 'fraglog');
installMissingDependencies();
await import('./build.js');
