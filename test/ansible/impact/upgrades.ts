import { Upgrade, type Upgrades } from '../../../src/ansible/impact/upgrade.js';
import { ENV, type Files } from '../../support.js';
import { upgrading } from './site.js';

/** acme.net on its way from 1.0.0 to `pin`, with 2.0.0 installed. */
export function upgradeOf(before: Files, after: Files, pin = '2.0.0'): Upgrades {
  const box = upgrading(before, after, {});
  const upgrade = new Upgrade(
    { name: 'acme.net', change: 'upgraded', from: '1.0.0', to: pin, gaps: [] },
    { old: box.path('old/ansible_collections'), now: box.path('new/ansible_collections') },
    { gitEnv: ENV },
  );
  return new Map([['acme.net', upgrade]]);
}

/** The route of the module vlan. */
export function routing(route: string) {
  return { 'meta/runtime.yml': `plugin_routing: {modules: {vlan: {${route}}}}\n` };
}
