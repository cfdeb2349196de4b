import { getPairs, isNull, isString, type YamlNode, type YamlPair } from '../../yaml/node.js';
import { isCoreName } from './core-names.js';
import { dropCorePrefix } from './core-routing.js';
import type { KnownPlugins } from './use.js';

/** Those of tasks and handlers, with the ones that old playbooks still hold. */
const KEYWORD =
  /^(?:with_.*|name|args|async|async_val|any_errors_fatal|always_run|become|become_(?:exe|flags|method|user|pass)|changed_when|check_mode|collections|connection|debugger|delay|delegate_(?:facts|to)|diff|environment|failed_when|ignore_(?:errors|unreachable)|listen|loop|loop_control|module_defaults|no_log|notify|poll|port|register|remote_user|retries|run_once|static|su|sudo|su_user|sudo_user|tags|throttle|timeout|until|vars|when)$/;

export const BLOCK_PARTS = ['block', 'rescue', 'always'];
export const PLAY_PARTS = ['pre_tasks', 'tasks', 'post_tasks', 'handlers'];

/** The pairs of a task that are no keyword. A sound task has one. */
export function listActions(pairs: Map<string, YamlPair>): YamlPair[] {
  return [...pairs.values()].filter(({ key }) => !KEYWORD.test(key.text));
}

export function isPlay(pairs: Map<string, YamlPair>): boolean {
  return ['hosts', 'import_playbook', 'ansible.builtin.import_playbook'].some((key) =>
    pairs.has(key),
  );
}

function looksLikeTask(node: YamlNode, names: KnownPlugins): boolean {
  const pairs = getPairs(node);
  if (pairs.get('block')?.value.kind === 'list') return true;
  const [action, another] = listActions(pairs);
  if (!action || another) return false;
  const { value } = action;
  const name = dropCorePrefix(action.key.text);
  if (isCoreName('module', name)) return true;
  const isKnown = name.includes('.') && names.has('module', name);
  // A lone key with dots may as well be a host's name.
  if (name.includes('.') && !isKnown && pairs.size === 1) return false;
  if (isNull(value) || value.kind === 'map') return true;
  const takesFreeForm = isKnown || /^(?:(?:local_)?action|win_command|win_shell)$/.test(name);
  return isString(value) && (takesFreeForm || /=|\{\{/.test(value.text));
}

/** For a list that neither its folder nor an include shows to be tasks. */
export function looksLikeTasks(items: YamlNode[], names: KnownPlugins): boolean {
  const count = items.filter((item) => looksLikeTask(item, names)).length;
  return count * 2 >= items.length;
}
