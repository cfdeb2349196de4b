// Reads and runs the manual's examples. A comment `<!-- example: NAME, NAME -->` starts a fresh copy
// of each of those projects, and the blocks below it run there, in order:
// - `sh`: every line must succeed.
// - `console`: each `$` line must print what follows it, where `…` stands for any lines. A `cat` of
//   a file that is not there yet creates it.
// - any other: its first line is a comment that names its file, and the project must then lint.
// `<!-- example: run by FILE -->` leaves the next block to that file.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { Capture, COMMAND, CONFIG, ENV, ROOT, Sandbox } from '../support.js';

export type Block = { language: string; text: string };

export function listExamples(page: string) {
  const [intro, ...parts] = fs
    .readFileSync(path.join(ROOT, page), 'utf8')
    .split(/^<!-- example: (.+) -->$/m);
  const listBlocks = (text = ''): Block[] =>
    Array.from(text.matchAll(/^```(\w+)\n([^]*?)^```$/gm), ([, language, text]) => ({
      language: language!,
      text: text!,
    }));
  const named = parts.flatMap((name, index) =>
    index % 2 ? [] : [{ page, name, blocks: listBlocks(parts[index + 1]) }],
  );
  return [{ page, name: '', blocks: listBlocks(intro) }, ...named].filter(
    ({ blocks }) => blocks.length > 0,
  );
}

/** With none of the machine's own collections. */
function listVariables(box: Sandbox) {
  return {
    ...ENV,
    ANSIBLE_COLLECTIONS_PATH: box.path('none'),
    ANSIBLE_COLLECTIONS_SCAN_SYS_PATH: 'false',
  };
}

/** With this build as `fraglog`. */
export function runInShell(box: Sandbox, line: string) {
  const script = `fraglog() { "$NODE" "$FRAGLOG" "$@"; }; node() { "$NODE" "$@"; }; exec 2>&1; ${line}`;
  const env = { ...listVariables(box), NODE: process.execPath, FRAGLOG: COMMAND };
  return spawnSync('bash', ['-c', script], { cwd: box.root, env, encoding: 'utf8' });
}

/** A call of fraglog whose words a shell would pass on as they are. */
const PLAIN_CALL = /^fraglog(?: +(?:[\w@.,:=/-]+|"[^"$`\\]*"|'[^']*'))*$/;

async function runLine(box: Sandbox, line: string) {
  if (!PLAIN_CALL.test(line)) return runInShell(box, line);
  const [, ...args] = Array.from(
    line.matchAll(/(["'])(.*?)\1|\S+/g),
    ([word, , quoted]) => quoted ?? word,
  );
  const both = new Capture();
  const status = await box.invoke(args, { env: listVariables(box), stdout: both, stderr: both });
  return { status, stdout: both.text };
}

async function runSession(box: Sandbox, text: string) {
  for (const [, line, shown] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const file = /^cat (\S+)$/.exec(line!)?.[1];
    if (file && !box.has(file)) box.write({ [file]: shown! });
    const pattern = shown!
      .split(/^…\n/m)
      .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
      .join('(?:.*\\n)*');
    const { stdout, status } = await runLine(box, line!);
    expect([0, 3], stdout).toContain(status);
    expect(stdout, line).toMatch(new RegExp(`^${pattern}$`));
  }
}

async function saveFile(box: Sandbox, text: string) {
  const name = /^(?:#|\/\/|\{% comment %\}) (\S+)/.exec(text)![1]!;
  if (name.endsWith('.mjs')) {
    fs.mkdirSync(box.path('node_modules'));
    fs.symlinkSync(ROOT, box.path('node_modules/fraglog'));
  }
  if (name !== CONFIG) return void (await box.write({ [name]: text }).ok('lint', '--strict'));
  const config = parse(box.read(CONFIG));
  box.write({
    [CONFIG]: stringify({ ...config, fraglog: { ...config.fraglog, ...parse(text).fraglog } }),
  });
  await box.ok('lint', '--strict');
  await box.ok('release', '--version', '9.0.0', '--bump', '--dry-run');
}

export async function runBlock(box: Sandbox, { language, text }: Block) {
  if (language === 'console') return runSession(box, text);
  if (language !== 'sh') return saveFile(box, text);
  for (const line of text.trim().split('\n')) {
    const { status, stdout } = await runLine(box, line);
    expect(status, `${line}\n${stdout}`).toBe(0);
  }
}
