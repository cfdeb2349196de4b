export { openProject } from '../../loader/open-project.js';
export { checkRequest, missingFlags } from './fragment-request.js';
export { createFragments } from './new-fragment.js';
export { openTargets } from './targets.js';

export { listCompletions } from './completions.js';
