// Runs the command without blocking, so that a test can run two at a time.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { COMMAND, ENV, Sandbox } from '../support.js';

export const INTERRUPT = ['--require', fileURLToPath(new URL('interrupt.cjs', import.meta.url))];
export const IS_WINDOWS = process.platform === 'win32';
export const DATE = ['--date', '2025-02-03'];
const NOBODY = 65534;

interface Options {
  env?: Record<string, string>;
  node?: string[];
}

export function start(box: Sandbox, args: string[], { env = {}, node = [] }: Options = {}) {
  return spawn(process.execPath, [...node, COMMAND, ...args], {
    cwd: box.root,
    env: { ...ENV, ...env },
  });
}

export async function finish(box: Sandbox, args: string[], options: Options = {}) {
  const child = start(box, args, options);
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status: child.exitCode, signal: child.signalCode, stdout, stderr };
}

export async function twoAtATime<Item>(items: Item[], work: (item: Item) => Promise<void>) {
  const queue = items.values();
  const worker = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all([worker(), worker()]);
}

/** The names of the steps by which a run changes files, in order. */
export async function fileOperations(box: Sandbox, args: string[], env: Options['env'] = {}) {
  const { status, stdout, stderr } = await finish(box, args, { node: INTERRUPT, env });
  if (status !== 0) throw new Error(stdout + stderr);
  return /^calls: (.*)/m.exec(stderr)![1]!.split(' ');
}

/** Runs a command to its end, and gives for each step the folder as a kill there would leave it. */
export async function killAtEachStep(box: Sandbox, args: string[]) {
  const snapshots = new Sandbox();
  const names = await fileOperations(box, args, { SNAPSHOTS: snapshots.root });
  let killed: Sandbox;
  return names.map((name, index) => {
    if (snapshots.has(String(index + 1))) {
      killed = new Sandbox({}, path.basename(box.root));
      fs.rmdirSync(killed.root);
      fs.renameSync(snapshots.path(String(index + 1)), killed.root);
    }
    return { name, killed };
  });
}

/** Root ignores modes, so it hands the project, and a copy of the command, to an unprivileged user. */
export function runUnprivileged(box: Sandbox, args: string[]) {
  if (process.getuid!() !== 0) return box.run(...args);
  const copy = new Sandbox();
  fs.cpSync(path.dirname(COMMAND), copy.root, { recursive: true });
  spawnSync('chown', ['-R', String(NOBODY), box.root, copy.root]);
  const options = { cwd: box.root, env: ENV, uid: NOBODY, gid: NOBODY, encoding: 'utf8' } as const;
  return spawnSync(process.execPath, [copy.path(path.basename(COMMAND)), ...args], options);
}
