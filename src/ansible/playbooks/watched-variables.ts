import { escapeRegExp } from '../../base/text.js';

/** The variables that a search looks for. */
export interface WatchedVariables {
  /** Those whose settings are gathered. */
  names: ReadonlySet<string>;
  /** Tells the files that are worth parsing. */
  pattern: RegExp;
}

/** Each search looks at the variables that choose a plugin. */
export const PLUGIN_VARIABLES: WatchedVariables = {
  names: new Set(),
  pattern: /ansible_(?:connection|become_method|shell_type|facts_modules|network_os)\b/,
};

export function watchVariables(names: readonly string[]): WatchedVariables {
  return { names: new Set(names), pattern: new RegExp(names.map(escapeRegExp).join('|')) };
}
