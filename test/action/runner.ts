// Stands in for GitHub's runner: its checkout, its environment and its files.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { ENV, ROOT, Sandbox } from '../support.js';
import { addressOf } from '../repositories.js';
import { initRepository } from '../plain-commit.js';

export const METADATA: {
  inputs: Record<string, { default: string }>;
  outputs: Record<string, unknown>;
  runs: { main: string };
} = parse(fs.readFileSync(path.join(ROOT, 'action.yml'), 'utf8'));

/** As actions/checkout does by default: one commit, and no branch of the remote. */
export function checkout(origin: Sandbox, ref: string) {
  const workspace = new Sandbox();
  initRepository(
    workspace.root,
    `[remote "origin"]\nurl = ${addressOf(origin)}\nfetch = +refs/heads/*:refs/remotes/origin/*\n`,
  );
  workspace.git('fetch', '--quiet', '--no-tags', '--depth=1', 'origin', ref);
  workspace.git('checkout', '--quiet', '--detach', 'FETCH_HEAD');
  return workspace;
}

export interface Trigger {
  name?: string;
  ref?: string;
  payload?: object;
  env?: Record<string, string>;
}

/** Runs the bundle, alone in a bare folder, with the defaults of action.yml. */
export function runAction(
  workspace: Sandbox,
  inputs: Record<string, string> = {},
  trigger: Trigger = {},
) {
  const { name = 'workflow_dispatch', ref = 'refs/heads/main', payload, env } = trigger;
  const runner = new Sandbox({
    'action/index.mjs': fs.readFileSync(path.join(ROOT, METADATA.runs.main)),
    'event.json': JSON.stringify({ repository: { default_branch: 'main' }, ...payload }),
    output: '',
    summary: '',
  });
  const given = Object.entries(METADATA.inputs).map(([input, about]) => [
    `INPUT_${input.toUpperCase()}`,
    inputs[input] ?? about.default,
  ]);
  const { status, stdout, stderr } = spawnSync(
    process.env.ACTION_NODE || process.execPath,
    [runner.path('action/index.mjs')],
    {
      cwd: workspace.root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      env: {
        ...ENV,
        ...Object.fromEntries(given),
        GITHUB_ACTIONS: 'true',
        GITHUB_WORKSPACE: workspace.root,
        GITHUB_EVENT_NAME: name,
        GITHUB_EVENT_PATH: runner.path('event.json'),
        GITHUB_REF: ref,
        GITHUB_OUTPUT: runner.path('output'),
        GITHUB_STEP_SUMMARY: runner.path('summary'),
        RUNNER_TEMP: runner.root,
        ...env,
      },
    },
  );
  const outputs = runner.read('output').matchAll(/^([\w-]+)<<(.+)\n([^]*?)\n\2\n/gm);
  return {
    status,
    log: stdout + stderr,
    /** `path rule` for each annotation of a file. */
    problems: Array.from(
      stdout.matchAll(/^::\w+ file=([^,]*),.*?title=fraglog ([\w-]+)::/gm),
      ([, file, rule]) => `${file} ${rule}`,
    ),
    outputs: Object.fromEntries(Array.from(outputs, ([, output, , value]) => [output!, value!])),
    summary: runner.read('summary'),
  };
}
