import { toBoolean } from '../../collector/specs/values.js';
import { toValue } from '../../yaml/data.js';
import { getText, isString, type YamlNode, type YamlPair } from '../../yaml/node.js';
import type { FileScan } from './file-scan.js';
import { isTemplated } from './jinja-tokens.js';
import { toArguments } from './task-arguments.js';
import type { RoleCall } from './use.js';

/** Each has an option of `include_role`, such as `tasks_from`, that names a file in it. */
const ROLE_FOLDERS = ['tasks', 'vars', 'defaults', 'handlers'];

/** A call as it is written. */
export interface WrittenCall {
  name: YamlNode | undefined;
  variables: Map<string, YamlPair>;
  /** Those of `include_role` or `import_role`. */
  options?: Map<string, YamlPair>;
  collections: readonly string[];
  isInPlay: boolean;
}

function describeCall({ options, isInPlay }: WrittenCall): RoleCall {
  const get = (key: string): YamlNode | undefined => options?.get(key)?.value;
  const tasks = getText(get('tasks_from')) ?? 'main';
  const validate = get('rolespec_validate');
  return {
    entryPoint: isTemplated(tasks) ? undefined : tasks.replace(/\.ya?ml$/, ''),
    files: ROLE_FOLDERS.flatMap((folder) => {
      const name = getText(get(`${folder}_from`));
      return name === undefined || isTemplated(name) ? [] : `${folder}/${name}`;
    }),
    isChecked: !validate || toBoolean(toValue(validate)) === true,
    isInPlay,
  };
}

export function noteRoleCall(scan: FileScan, written: WrittenCall): void {
  const { name, variables, collections } = written;
  if (!isString(name)) return;
  scan.markParameters([...variables.values()].map(({ key }) => key));
  // A path, computed or not, leads to no collection.
  const isPath = name.text.includes('/');
  const isNoted =
    !isPath && (name.tag === '!vault' || scan.leadsOut('role', name.text, collections));
  if (!isNoted) return scan.refer('role', name.text, name);
  scan.noteNode('role', name, {
    collections,
    arguments: { given: toArguments(variables), isComplete: false },
    call: describeCall(written),
  });
}
