/** The types that `add plugin.TYPE` takes and that the collector reads. */
export const PLUGIN_TYPES: readonly string[] = [
  'become',
  'cache',
  'callback',
  'cliconf',
  'connection',
  'eda_event_filter',
  'eda_event_source',
  'filter',
  'httpapi',
  'inventory',
  'lookup',
  'module',
  'netconf',
  'shell',
  'strategy',
  'test',
  'vars',
];

/** The types that `add object.TYPE` takes. */
export const OBJECT_TYPES: readonly string[] = ['playbook', 'role'];

/** The fragment section that announces something of this type. */
export function nameAddSection(type: string): string {
  return `add ${OBJECT_TYPES.includes(type) ? 'object' : 'plugin'}.${type}`;
}
