// The library gives these out, so they must not lead to Node's types.
import type { Diagnostic } from '../base/diagnostic.js';
import type { Value } from '../base/value.js';
import type { ChangeKind } from '../model/change-kinds.js';
import type { ProjectOptions } from '../project/options.js';

export interface AuditOptions extends ProjectOptions {
  /** A tag, branch or commit. The default is the release before `to`, on whichever branch. */
  from?: string | undefined;
  /** The same. The default is the working tree, with its pending fragments. */
  to?: string | undefined;
  /** Draft one fragment for the changes that are not announced. */
  write?: boolean | undefined;
}

export interface AuditedChange {
  kind: ChangeKind;
  type: string;
  name: string;
  /** Of a role, unless it is `main`. */
  entry_point?: string;
  option?: string;
  /** The action group that is gone, or that a module has left. */
  group?: string;
  /** The collection that galaxy.yml asks for. */
  dependency?: string;
  breaking: boolean;
  announced: boolean;
  old: Value;
  new: Value;
  message: string;
  file: string;
  line: number;
}

export interface AuditReport {
  collection: string | null;
  from: { ref: string; version: string | null };
  /** The ref is null for the working tree. */
  to: { ref: string | null; version: string | null };
  changes: AuditedChange[];
  not_compared: { type: string; name: string; message: string; file: string; line: number }[];
  notices: string[];
  errors: number;
  warnings: number;
  problems: Diagnostic[];
  /** The fragment that was drafted. */
  written: string | null;
}
