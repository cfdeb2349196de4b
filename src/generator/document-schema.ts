import * as z from 'zod/mini';
import { FINDING_LEVELS, type ImpactDocument } from './impact-model.js';
import type { ReleaseDocument } from './release-document.js';

const text = z.string();
const maybe = z.nullable(text);

const label = { version: maybe, final_version: z.optional(text) };
const entries = z.array(z.object({ text, ...label, superseded: z.optional(z.boolean()) }));
const additions = z.array(
  z.object({
    type: text,
    name: text,
    full_name: text,
    namespace: maybe,
    description: maybe,
    ...label,
  }),
);
const head = { version: maybe, release_date: maybe, codename: maybe, summary: maybe };
const release = z.object({
  ...head,
  releases: z.array(z.object(head)),
  sections: z.array(z.object({ name: text, title: text, entries })),
  additions,
});
const sections = z.array(
  z.object({ name: text, title: text, groups: z.array(z.object({ subject: maybe, entries })) }),
);
const tally = { count: z.int(), subjects: z.array(text) };
const tasks = z.array(z.object({ section: text, ...tally, open: z.object(tally) }));
const notices = z.array(z.object({ collection: maybe, message: text }));
const versionChange = z.nullable(z.object({ from: maybe, to: maybe }));
const gaps = z.array(z.object({ collection: maybe, from: maybe, to: maybe, message: text }));
const base = { schema_version: z.literal(1), title: text };
const coverage = {
  from: maybe,
  to: maybe,
  unreleased: z.boolean(),
  merged: z.boolean(),
  gaps,
  notices,
};
const retirement = z.object({
  type: text,
  name: text,
  status: z.enum(['deprecated', 'removed', 'renamed']),
  removal: maybe,
  replacement: maybe,
});
const change = z.enum(['added', 'removed', 'upgraded', 'downgraded', 'unchanged', 'unknown']);

const place = { file: text, line: z.int() };
const use = { type: text, plugin: text, ...place };
const impactEntries = z.array(
  z.object({ collection: text, section: text, text, version: maybe, plugins: z.array(text) }),
);

export const impactSchema: z.ZodMiniType<ImpactDocument> = z.object({
  ...base,
  kind: z.literal('impact'),
  collections: z.array(
    z.object({
      name: text,
      from: maybe,
      to: maybe,
      change,
      requires_ansible: versionChange,
      in_use: z.boolean(),
    }),
  ),
  core: z.object({ from: maybe, to: maybe, compared: z.boolean() }),
  uses: z.array(z.object(use)),
  findings: z.array(
    z.object({ level: z.enum(FINDING_LEVELS), ...use, message: text, doubts: z.int() }),
  ),
  entries: impactEntries,
  uncertain_entries: impactEntries,
  left_out: z.int(),
  unread: z.array(z.object({ ...place, message: text })),
  gaps,
  notices,
});

/** What `--format json` prints. The type checker holds it to the model. */
export const documentSchema: z.ZodMiniType<
  Exclude<ReleaseDocument, { kind: 'changelog' | 'impact' }>
> = z.union([
  z.object({ ...base, kind: z.literal('notes'), ...coverage, release, tasks }),
  z.object({
    ...base,
    kind: z.literal('porting-guide'),
    ...coverage,
    steps: z.array(z.object({ version: maybe, tasks, sections })),
    retirements: z.array(retirement),
    requires_ansible: versionChange,
  }),
  z.object({
    ...base,
    kind: z.literal('combined'),
    porting_guide: z.boolean(),
    collections: z.array(
      z.object({
        name: text,
        from: maybe,
        to: maybe,
        change,
        additions,
        requires_ansible: versionChange,
      }),
    ),
    tasks,
    sections,
    gaps,
    notices,
    core: versionChange,
    retirements: z.array(z.extend(retirement, { collection: text })),
  }),
]);
