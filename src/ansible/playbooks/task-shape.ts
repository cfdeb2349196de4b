import { getItems, getPairs, isNull, type YamlNode, type YamlPair } from '../../yaml/node.js';
import { isCoreName } from './core-names.js';
import { dropCorePrefix } from './core-routing.js';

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

function looksLikeTask(node: YamlNode): boolean {
  const pairs = getPairs(node);
  if (pairs.get('block')?.value.kind === 'list') return true;
  const [action, another] = listActions(pairs);
  if (!action || another) return false;
  const { key, value } = action;
  if (isNull(value) || value.kind === 'map') return true;
  if (value.kind === 'list') return false;
  // Beside core's modules, those for Windows take a command as it is.
  const takesFreeForm = /^(?:local_)?action$|\.\w+\.|^win_(?:command|shell)$/.test(key.text);
  return takesFreeForm || isCoreName('module', dropCorePrefix(key.text)) || /=|\{\{/.test(value.text);
}

/** For a list that neither its folder nor an include shows to be tasks. */
export function looksLikeTasks(root: YamlNode): boolean {
  const items = getItems(root);
  return items.filter(looksLikeTask).length * 2 > items.length;
}
