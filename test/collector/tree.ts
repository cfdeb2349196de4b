import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import type { PluginTree } from '../../src/collector/collect.js';
import { Folder } from '../../src/files/folder.js';

export type Files = Record<string, string | Buffer | { linkTo: string }>;

export const PROPERTY = { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) };

/** A temporary project, removed after the test. */
export function makeTree(files: Files, kind: PluginTree['kind'] = 'collection'): PluginTree {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'fraglog collector '));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (typeof content === 'object' && 'linkTo' in content) fs.symlinkSync(content.linkTo, file);
    else fs.writeFileSync(file, content);
  }
  return {
    files: new Folder(root),
    kind,
    ...(kind === 'collection' && { collection: 'acme.tools' }),
  };
}
