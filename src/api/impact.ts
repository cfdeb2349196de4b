// The library gives this out, so it must not lead to Node's types.
import type { Environment } from '../base/environment.js';
import type { DocumentFormat } from '../generator/formats/format-table.js';
import type { GitOptions } from '../project/options.js';

export interface ImpactOptions extends GitOptions {
  /** What the other paths start from, and the default of `paths`. */
  cwd?: string | undefined;
  /** Files and folders with playbooks, roles, inventories and templates. */
  paths?: readonly string[] | undefined;
  /** An `ansible_collections` folder. The default is wherever Ansible would look. */
  collections?: string | undefined;
  /** A Python environment, a folder of site packages or of collections, or a file of pins. */
  from: string;
  /** The same. The default is what is installed. */
  to?: string | undefined;
  /** The new `ansible` package folder. The default is that of `to`, or of the `ansible` command on the PATH. */
  ansibleCore?: string | undefined;
  /** The variables that those two defaults are found by, such as `process.env`. */
  env?: Environment | undefined;
  format?: DocumentFormat | undefined;
  /** Deprecations count as errors too. */
  strict?: boolean | undefined;
}
