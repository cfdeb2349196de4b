import type { Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { Value } from '../../base/value.js';
import type { CoreRouting } from './core-routing.js';

export interface KnownPlugins {
  /** Undefined when there is no ansible-core at hand. */
  core: CoreRouting | undefined;
  /** Whether a collection has, had or routes such a plugin. */
  has(type: string, fullName: string): boolean;
  /** Whether a name, or a `setting` of ansible.cfg, is to be judged as one of ansible-core's own. */
  isBuiltin(type: string, name: string): boolean;
  /** Whether a module may be in an action group, which `module_defaults` can name. */
  mayBeGrouped(fullName: string): boolean;
  /** The collections being upgraded: without `core`, a short name is matched against these. */
  collections: readonly string[];
  /** The folder that holds the new version of a collection. */
  findRoot(collection: string): string | undefined;
}

/** The folder of a collection's role, or the file of its playbook. */
export interface CollectionContent {
  path: string;
  root: string;
  /** The collection, unless the file that uses it lies in that collection too. */
  installed: string | undefined;
}

export interface Argument {
  name: string;
  at: Range;
  /** Plain data; undefined if any of it is templated or vaulted. */
  value: Value | undefined;
  mayBeOmitted: boolean;
  /** Suboptions: one list for a mapping, or one for each mapping in a list. */
  children: Argument[][];
}

export interface Arguments {
  given: Argument[];
  /** False whenever options could come from elsewhere. */
  isComplete: boolean;
  /** Jinja gives further `options`, or a word of a `line`, which may as well be a free form. */
  computed?: 'options' | 'line' | undefined;
}

/** What a `module_defaults` gives to an action group. */
export interface GroupDefaults {
  /** Without `group/`. A name without a collection is one of ansible-core. */
  group: string;
  /** Undefined where they are computed. */
  options: string[] | undefined;
}

export interface RoleCall {
  /** Undefined where `tasks_from` is computed. */
  entryPoint: string | undefined;
  /** Those that it names, from the role's folder, perhaps without their endings. */
  files: string[];
  /** Ansible holds its variables against the argument specs. */
  isChecked: boolean;
  isInPlay: boolean;
}

export interface Use {
  /** A plugin type, `role`, `playbook`, `module_utils`, `action_group` or `setting`. */
  type: string;
  /** The first full name that the spelling leads to, past ansible-core's mere redirects. */
  plugin: string;
  spelling: string;
  file: SourceFile;
  at: Range;
  /** Matched by the collections' own names, for want of core's routing. */
  isGuess: boolean;
  /** Of a role, these are the variables of the call. */
  arguments?: Arguments;
  call?: RoleCall;
  /** Of a setting. */
  value?: Value | undefined;
  /** Of a task: those that may be in force. */
  groups?: readonly GroupDefaults[];
  /** A task in a play has only the defaults that stand around it. */
  isInPlay?: boolean;
  /** An import whose failure the code catches, so that a run need not fail without it. */
  isGuarded?: true;
  /** The installed collection whose role or playbook holds the use. */
  shippedWith?: string;
}

/** A place that sets a variable. */
export interface VariableUse extends Argument, Pick<Use, 'file' | 'shippedWith'> {
  /** It is given in the call of some role. */
  isParameter?: true;
}

/** A file that cannot be read, or a name that is computed. */
export interface UnreadPlace {
  file: SourceFile;
  at: Range;
  reason: string;
}
