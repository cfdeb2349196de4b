import type { NewOptions } from '../../api/options.js';
import { FraglogError } from '../../base/failure.js';
import { openProject } from '../../loader/open-project.js';
import { parseReferenceNumber } from '../../model/links.js';
import { missingFlags } from './fragment-request.js';
import { createFragments, type NewFragment } from './new-fragment.js';
import { openTargets } from './targets.js';

function requireReference(option: string, given: number | string | undefined): string | undefined {
  if (given === undefined || parseReferenceNumber(String(given)) !== undefined) {
    return given?.toString();
  }
  throw new FraglogError(`the option "${option}" must be a number, or a link that ends in one`);
}

/** For a caller that cannot be asked for what it has left out. */
export function requestFragments({ cwd, package: names, ...options }: NewOptions): NewFragment[] {
  const request = {
    ...options,
    pr: requireReference('pr', options.pr),
    issue: requireReference('issue', options.issue),
  };
  const targets = openTargets(openProject({ cwd }), names);
  const [missing] = targets.flatMap((loaded) => missingFlags(loaded, request));
  if (missing !== undefined) {
    throw new FraglogError(`the option ${missing.replace(/--(\w+)/g, '"$1"')} is required`);
  }
  return createFragments(targets, request);
}
