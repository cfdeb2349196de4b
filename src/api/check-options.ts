import * as z from 'zod/mini';
import { FraglogError } from '../base/failure.js';
import { FORMATS, TEXT_FORMATS } from '../generator/formats/format-table.js';
import { STAGES } from '../model/stages.js';
import type { GitOptions } from '../project/options.js';
import { nearest } from '../validator/spelling.js';
import type { AuditOptions } from './audit.js';
import type { ImpactOptions } from './impact.js';
import type {
  CheckOptions,
  GenerateOptions,
  InitOptions,
  LintHistoryOptions,
  LintOptions,
  NewOptions,
  NotesOptions,
  ReleaseOptions,
} from './options.js';

type OptionName = Exclude<
  keyof (AuditOptions &
    CheckOptions &
    InitOptions &
    LintHistoryOptions &
    NewOptions &
    GenerateOptions &
    ImpactOptions &
    LintOptions &
    NotesOptions &
    ReleaseOptions),
  keyof GitOptions
>;

const text = z.string('must be a string');
const flag = z.boolean('must be true or false');

const paths = z.array(z.string('must be a list of paths'), 'must be a list of paths');

const reference = z.union([z.number(), z.string()], 'must be a number or a link');

function choice(...words: string[]): z.ZodMiniType {
  return z.enum(words, `must be one of ${words.join(', ')}`);
}

const OPTIONS: Record<OptionName, z.ZodMiniType> = {
  action: text,
  ansibleCore: text,
  base: text,
  bump: flag,
  codename: text,
  collectionFlatmap: flag,
  collectionName: text,
  collectionNamespace: text,
  collections: text,
  commit: flag,
  cumulative: flag,
  cwd: text,
  date: text,
  dryRun: flag,
  env: z.custom((value) => typeof value === 'object', 'must be an object, such as process.env'),
  files: paths,
  fix: flag,
  format: choice(...FORMATS.map(({ name }) => name)),
  from: text,
  isCollection: flag,
  isOtherProject: flag,
  issue: reference,
  name: text,
  namespace: text,
  onlyLatest: flag,
  output: text,
  outputFormat: choice(...TEXT_FORMATS.map(({ name }) => name)),
  outputNoSectionIds: flag,
  package: z.array(z.string('must be a list of names'), 'must be a list of names'),
  path: text,
  paths,
  portingGuide: text,
  pr: reference,
  pre: choice(...STAGES),
  refresh: flag,
  refreshFragments: choice('with-archives', 'without-archives'),
  refreshPlugins: choice('allow-removal', 'prevent-removal'),
  scope: text,
  section: text,
  semanticVersioning: flag,
  strict: flag,
  summary: text,
  tag: flag,
  text,
  to: text,
  unreleased: flag,
  updateExisting: flag,
  version: text,
  write: flag,
};

const SCHEMAS = new Map(Object.entries(OPTIONS));
const BY_LOWER_CASE = new Map([...SCHEMAS.keys()].map((name) => [name.toLowerCase(), name]));

/** A caller may pass more than a job takes, but `dry_run` must not cut a real release. */
function refuseMisspelt(name: string): void {
  const meant = BY_LOWER_CASE.get(
    nearest(name.replace(/[-_]/g, ''), BY_LOWER_CASE.keys(), name.length > 5 ? 1 : 0) ?? '',
  );
  if (meant) throw new FraglogError(`there is no option "${name}"; did you mean "${meant}"?`);
}

/** For callers whom no type checker holds to the options. A null counts as absent. `flags` are texts in other jobs. */
export function checkOptions<Options extends object>(
  options: Options,
  required: OptionName[] = [],
  flags: readonly string[] = [],
): Options {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new FraglogError('the options must be an object, such as { cwd: "path/to/project" }');
  }
  const given = new Map(Object.entries(options).filter(([, value]) => value != null));
  for (const [name, value] of given) {
    const result = (flags.includes(name) ? flag : SCHEMAS.get(name))?.safeParse(value);
    if (!result) refuseMisspelt(name);
    else if (!result.success) {
      throw new FraglogError(`the option "${name}" ${result.error.issues[0]?.message}`);
    }
  }
  const missing = required.find((name) => !given.has(name));
  if (missing) throw new FraglogError(`the option "${missing}" is required`);
  return Object.fromEntries(given) as Options;
}
