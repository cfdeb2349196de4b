import * as z from 'zod/mini';
import type { AuditReport } from '../../api/audit.js';
import { diagnosticSchema } from '../../base/diagnostic-schema.js';
import { CHANGE_KINDS } from '../../model/change-kinds.js';

// Only the generated JSON Schema is made from this; the type checker holds it to the report.

const text = z.string();
const optionalText = z.nullable(text);
const place = { file: text, line: z.int() };

export const auditSchema = z.object({
  collection: optionalText,
  from: z.object({ ref: text, version: optionalText }),
  to: z.object({ ref: optionalText, version: optionalText }),
  changes: z.array(
    z.object({
      kind: z.enum(CHANGE_KINDS),
      type: text,
      name: text,
      entry_point: z.exactOptional(text),
      option: z.exactOptional(text),
      group: z.exactOptional(text),
      dependency: z.exactOptional(text),
      breaking: z.boolean(),
      announced: z.boolean(),
      old: z.json(),
      new: z.json(),
      message: text,
      ...place,
    }),
  ),
  not_compared: z.array(z.object({ type: text, name: text, message: text, ...place })),
  notices: z.array(text),
  errors: z.int(),
  warnings: z.int(),
  problems: z.array(diagnosticSchema),
  written: optionalText,
}) satisfies z.ZodMiniType<AuditReport>;
