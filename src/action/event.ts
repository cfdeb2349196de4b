import fs from 'node:fs';
import * as z from 'zod/mini';
import { FraglogError } from '../base/failure.js';

const text = z.nullish(z.string());
const side = z.nullish(z.object({ sha: text, ref: text }));
const payloadSchema = z.object({
  pull_request: z.nullish(
    z.object({
      base: side,
      head: side,
      labels: z.nullish(z.array(z.object({ name: z.string() }))),
    }),
  ),
  merge_group: z.nullish(z.object({ base_sha: text, base_ref: text })),
  before: text,
  forced: z.nullish(z.boolean()),
  ref: text,
  repository: z.nullish(z.object({ default_branch: text })),
});

/** What started the workflow. */
export type Event = z.infer<typeof payloadSchema> &
  Record<'name' | 'sha' | 'tag' | 'branch', string | undefined>;

function readPayload(file: string | undefined): z.infer<typeof payloadSchema> {
  try {
    return file ? payloadSchema.parse(JSON.parse(fs.readFileSync(file, 'utf8'))) : {};
  } catch {
    throw new FraglogError(`the event file ${file} is not a GitHub event; check GITHUB_EVENT_PATH`);
  }
}

export function readEvent(): Event {
  const payload = readPayload(process.env.GITHUB_EVENT_PATH);
  const [, kind, name] =
    /^refs\/(tags|heads)\/(.+)$/.exec(process.env.GITHUB_REF || payload.ref || '') ?? [];
  return {
    ...payload,
    name: process.env.GITHUB_EVENT_NAME,
    sha: process.env.GITHUB_SHA,
    tag: kind === 'tags' ? name : undefined,
    branch: kind === 'heads' ? name : undefined,
  };
}
