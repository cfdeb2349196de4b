import type { Config } from './config.js';

/** The files that a release renders, from the project's root, with `%s` where a version goes. */
export function documentFiles({ outputs, portingGuide }: Config): string[] {
  return [...outputs.map(({ file }) => file), ...(portingGuide ? [portingGuide] : [])];
}
