import { expect, test } from 'vitest';
import { readRouting } from '../../src/collector/routing.js';
import { makeTree } from './tree.js';

test('reads deprecations, removals and redirects', () => {
  const runtime = `plugin_routing:
  modules:
    old:
      redirect: acme.tools.new
      deprecation: {removal_version: 3.10, warning_text: Use new.}
    gone:
      tombstone: {removal_date: 2024-01-02}
    routed:
      action_plugin: acme.tools.net
  lookup:
    moved: {redirect: acme.other.moved}
`;
  expect(readRouting(makeTree({ 'meta/runtime.yml': runtime })).routes).toStrictEqual([
    {
      type: 'module',
      name: 'old',
      status: 'deprecated',
      redirect: 'acme.tools.new',
      removalVersion: '3.10',
      text: 'Use new.',
    },
    { type: 'module', name: 'gone', status: 'removed', removalDate: '2024-01-02' },
    { type: 'lookup', name: 'moved', status: 'redirected', redirect: 'acme.other.moved' },
  ]);
});

test('a missing file has no routes, and a broken one gives a warning', () => {
  expect(readRouting(makeTree({}))).toEqual({ routes: [], problems: [] });
  expect(readRouting(makeTree({ 'meta/runtime.yml': 'a: [' }))).toMatchObject({
    routes: [],
    problems: [{ rule: { id: 'unreadable-plugin' }, severity: 'warning' }],
  });
});
