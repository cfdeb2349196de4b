import type { Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { excerpt } from '../../base/text.js';
import { isString, type YamlNode } from '../../yaml/node.js';
import { isTemplated } from './jinja-tokens.js';
import { holdsTasks, locateContent } from './locate-content.js';
import { isFullName, resolveName, type Scope } from './resolve-name.js';
import type {
  Argument,
  CollectionContent,
  GroupDefaults,
  UnreadPlace,
  Use,
  VariableUse,
} from './use.js';

interface Details extends Pick<Use, 'arguments' | 'call' | 'groups' | 'isInPlay'> {
  collections?: readonly string[];
}

/** Another file or folder that a run reads because of this file. */
export interface Reference {
  kind:
    | 'role'
    | 'playbook'
    | 'task file'
    | 'template'
    | 'variables file'
    | 'variables folder'
    | 'inventory';
  name: string;
  at: Range;
  /** The `collections:` that a task file inherits here. */
  collections?: readonly string[];
  /** A run does without it, so it is not missed. */
  isOptional?: boolean;
  /** Where it lies, if its name is that of a collection's role or playbook. */
  content?: CollectionContent;
  /** Of such a role. Undefined where it is computed. */
  entryPoint?: string | undefined;
  /** A collection has lost the role, so Ansible goes on to one of the project's own. */
  isFallback?: boolean;
}

/** Ansible reads these beside a playbook and beside an inventory. */
export const VARIABLE_FOLDERS = ['group_vars', 'host_vars'];

/** Stands in `defaulted` for defaults that may reach any module. */
export const ANY_MODULE = '*';

/** Gathers what one file uses. */
export class FileScan {
  readonly uses: Use[] = [];
  /** Only those that are watched. */
  readonly variables: VariableUse[] = [];
  readonly unread: UnreadPlace[] = [];
  readonly references: Reference[] = [];
  /** The modules that `module_defaults` names, by the last part of the name. */
  readonly defaulted: string[] = [];
  /** What it gives to action groups. */
  readonly groups: GroupDefaults[] = [];
  /** Aliases and merge keys lead to one place several times. */
  readonly #seen = new Set<string>();

  constructor(
    readonly file: SourceFile,
    readonly scope: Scope,
  ) {}

  #isNew(key: string): boolean {
    return this.#seen.size < this.#seen.add(key).size;
  }

  add(use: Omit<Use, 'file'>): void {
    if (!this.#isNew(`${use.type} ${use.plugin} ${use.at.start}`)) return;
    this.uses.push({ ...use, file: this.file, at: { start: use.at.start, end: use.at.end } });
  }

  addVariable(variable: Argument): void {
    if (!this.#isNew(`variable ${variable.at.start}`)) return;
    this.variables.push({ ...variable, file: this.file });
  }

  /** `keys` are those of the variables in a role's call. */
  markParameters(keys: readonly Range[]): void {
    for (const variable of this.variables) {
      if (keys.some(({ start }) => start === variable.at.start)) variable.isParameter = true;
    }
  }

  refer(
    kind: Reference['kind'],
    name: string | undefined,
    { start, end }: Range,
    details?: Omit<Reference, 'kind' | 'name' | 'at'>,
  ): void {
    if (!name || !this.#isNew(`${kind} ${name} ${start} ${details?.collections?.join() ?? ''}`)) {
      return;
    }
    this.references.push({ kind, name, at: { start, end }, ...details });
  }

  skip({ start, end }: Range, reason: string): void {
    if (this.#isNew(`${start}`)) this.unread.push({ file: this.file, at: { start, end }, reason });
  }

  skipComputed(type: string, spelling: string, at: Range): void {
    this.skip(at, `the name of the ${type} is computed: ${excerpt(spelling)}`);
  }

  /** Whether `note` would record anything. */
  leadsOut(type: string, spelling: string, collections?: readonly string[]): boolean {
    return isTemplated(spelling) || !!resolveName(this.scope, type, spelling, collections);
  }

  /** Records a name if it leads to a collection. */
  note(type: string, spelling: string, at: Range, { collections, ...details }: Details = {}): void {
    if (isTemplated(spelling)) return this.skipComputed(type, spelling, at);
    const resolved = resolveName(this.scope, type, spelling, collections);
    if (!resolved) return;
    this.add({ type, ...resolved, spelling, at, ...details });
    if (!holdsTasks(type)) return;
    const content = locateContent(this.scope, type, resolved.plugin);
    if (content) this.refer(type, spelling, at, { content, entryPoint: details.call?.entryPoint });
    else if (!isFullName(spelling)) {
      this.refer(type, spelling, at, { isOptional: true, isFallback: true });
    }
  }

  noteNode(type: string, node: YamlNode | undefined, details?: Details): void {
    if (!isString(node)) return;
    if (node.tag === '!vault') this.skip(node, `the name of the ${type} is encrypted`);
    else this.note(type, node.text.trim(), node, details);
  }
}
