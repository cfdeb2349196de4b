import path from 'node:path';
import { decode } from '../files/encoding.js';
import { FraglogError } from '../base/failure.js';
import { inMebibytes, LIMITS } from '../base/limits.js';
import { errorAt, FILE_START, type Problem } from '../base/problem.js';
import { type SourceFile, makeSource } from '../base/source.js';
import { explainFailure, runGit } from './run.js';

/** What mends a folder that has no repository, or one without a commit. */
export const FIRST_COMMIT = 'git init && git add --all && git commit --message Start';

/** The git repository around a project. Paths are relative to the project's root, with forward slashes. */
export class Repository {
  private constructor(
    readonly root: string,
    /** From the repository's top to the project's root: empty, or ending in a slash. */
    readonly prefix: string,
  ) {}

  static open(root: string): Repository {
    const result = runGit(root, ['rev-parse', '--show-prefix']);
    if (result.succeeded) return new Repository(root, result.output.toString().replace(/\n$/, ''));
    // In any language, git's refusal of another user's repository ends with the command that allows it.
    const trust = /git config --global --add safe\.directory .+/.exec(result.complaint)?.[0];
    const wayOut = trust
      ? `if you trust it, run "${trust}"`
      : `use a clone of the project, or run "${FIRST_COMMIT}"`;
    throw new FraglogError(`git cannot work in ${root} (${explainFailure(result)}); ${wayOut}`);
  }

  run(...args: string[]): string {
    const result = runGit(this.root, args);
    if (!result.succeeded)
      throw new FraglogError(`git ${args[0]} failed: ${explainFailure(result)}`);
    return result.output.toString();
  }

  /** The trimmed output, or undefined when git says no. */
  ask(...args: string[]): string | undefined {
    const { succeeded, output } = runGit(this.root, args);
    return succeeded ? output.toString().trim() : undefined;
  }

  /** For a command with `-z`. */
  fields(...args: string[]): string[] {
    return this.run(...args)
      .split('\0')
      .slice(0, -1);
  }

  /** The commit that a name stands for. A name can never act as an option. */
  resolveCommit(name: string): string | undefined {
    return name.startsWith('-')
      ? undefined
      : this.ask('rev-parse', '--verify', '--quiet', `${name}^{commit}`);
  }

  isShallow(): boolean {
    return this.ask('rev-parse', '--is-shallow-repository') === 'true';
  }

  /** Every tag, or those that a commit can reach. A repository without a commit reaches none. */
  tags(reachableFrom?: string): string[] {
    const filter = reachableFrom === undefined ? [] : [`--merged=${reachableFrom}`];
    const names = this.ask('for-each-ref', '--format=%(refname:strip=2)', ...filter, 'refs/tags');
    return names ? names.split('\n') : [];
  }

  /** The tracked files anywhere in the repository that match any of the patterns, with their paths from its top. */
  listFromTop(patterns: readonly string[]): string[] {
    return this.fields(
      'ls-files',
      '-z',
      '--full-name',
      '--',
      ...patterns.map((pattern) => `:(top)${pattern}`),
    );
  }

  /** The bytes of many objects, such as `v1:galaxy.yml`, from one process. Undefined for what is not a file. */
  readBlobs(objects: readonly string[]): (Buffer | undefined)[] {
    if (objects.length === 0) return [];
    const { output } = runGit(this.root, ['cat-file', '--batch'], `${objects.join('\n')}\n`);
    let offset = 0;
    return objects.map(() => {
      const headEnd = output.indexOf('\n', offset);
      const [, type, size] =
        /^[\da-f]+ (\w+) (\d+)$/.exec(output.toString('utf8', offset, headEnd)) ?? [];
      offset = headEnd + 1;
      if (size === undefined) return undefined;
      const bytes = output.subarray(offset, offset + Number(size));
      offset += bytes.length + 1;
      return type === 'blob' ? bytes : undefined;
    });
  }

  /** A file as it was at a commit; undefined if it was not there. `label` stands for the commit in messages. */
  read(
    commit: string,
    file: string,
    label = commit.slice(0, 10),
  ): SourceFile | Problem | undefined {
    const object = `${commit}:${this.prefix}${file}`;
    const name = `${path.join(this.root, file)}@${label}`;
    const size = this.ask('cat-file', '-s', object);
    if (size === undefined) return undefined;
    if (Number(size) > LIMITS.fileBytes) {
      const message = `the file is larger than the limit of ${inMebibytes(LIMITS.fileBytes)}`;
      return errorAt(makeSource(name), FILE_START, 'limit', message);
    }
    const { succeeded, output } = runGit(this.root, ['cat-file', 'blob', object]);
    return succeeded ? decode(name, output) : undefined;
  }
}
