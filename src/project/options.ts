// What a caller may ask of a project. It is part of the library's types, so it must not lead to
// Node's.

import type { Environment } from '../base/environment.js';

export interface GitOptions {
  /** @internal The variables that git runs with. The default is those of the process. */
  gitEnv?: Environment | undefined;
}

export interface ProjectOptions extends GitOptions {
  /** Where the search for the project starts. The default is the working folder. */
  cwd?: string | undefined;
  /** Warnings count as errors. */
  strict?: boolean | undefined;
  isCollection?: boolean | undefined;
  collectionNamespace?: string | undefined;
  collectionName?: string | undefined;
  collectionFlatmap?: boolean | undefined;
}

export interface Refresh {
  plugins?: 'allow-removal' | 'prevent-removal' | undefined;
  fragments?: 'with-archives' | 'without-archives' | undefined;
}
