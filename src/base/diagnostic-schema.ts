import * as z from 'zod/mini';
import type { Diagnostic } from './diagnostic.js';

export const diagnosticSchema = z.object({
  rule: z.string(),
  severity: z.enum(['error', 'warning']),
  file: z.string(),
  line: z.int(),
  column: z.int(),
  end_line: z.int(),
  end_column: z.int(),
  message: z.string(),
  fixable: z.boolean(),
}) satisfies z.ZodMiniType<Diagnostic>;
