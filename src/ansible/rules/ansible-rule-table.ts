import { unreadablePluginRule } from '../../collector/unreadable.js';
import { AUDIT_RULES } from '../audit/audit-rules.js';
import { pinsRule } from '../distribution/pins.js';
import { buildIgnore } from './build-ignore.js';
import { missingAdd, versionAdded } from './new-content.js';
import { scopeName, scopeType } from './scope-findings.js';
import { futurePlugin, unannouncedPlugin } from './unannounced-plugin.js';

/** The rules that only Ansible's projects have. */
export const ANSIBLE_RULES = [
  scopeType,
  scopeName,
  versionAdded,
  missingAdd,
  unannouncedPlugin,
  futurePlugin,
  buildIgnore,
  ...AUDIT_RULES,
  unreadablePluginRule,
  pinsRule,
] as const;
