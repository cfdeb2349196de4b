import type { Environment } from '../base/environment.js';
import { FraglogError } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { relativePath } from '../files/paths.js';
import type { GitLocation } from './location.js';
import { explainFailure } from './result.js';
import { runGitSync } from './run-sync.js';

/** What mends a folder that has no repository, or one without a commit. */
export const FIRST_COMMIT = 'git init && git add --all && git commit --message Start';

/**
 * The git repository around a project. Paths are relative to the project's root, with forward
 * slashes.
 */
export class Repository implements GitLocation {
  private constructor(
    readonly root: string,
    readonly env: Environment | undefined,
    /** From the repository's top to the project's root: empty, or ending in a slash. */
    readonly prefix: string,
    /** What git has said, where several projects ask the same. */
    private readonly answers?: Map<string, string[]>,
  ) {}

  /**
   * Opens the projects in folders below this one. Git is asked once for all of them, so none may
   * change tags or files.
   */
  share(): (root: string) => Repository {
    const answers = new Map<string, string[]>();
    return (root) =>
      new Repository(root, this.env, `${this.prefix}${relativePath(this.root, root)}/`, answers);
  }

  private recall(question: string, ask: () => string[]): string[] {
    const answer = this.answers?.get(question) ?? ask();
    this.answers?.set(question, answer);
    return answer;
  }

  static open(root: string, env?: Environment): Repository {
    const result = runGitSync({ root, env }, ['rev-parse', '--show-prefix']);
    if (result.status === 0)
      return new Repository(root, env, result.output.toString().replace(/\n$/, ''));
    // In any language, git's refusal of another user's repository ends with the command that allows
    // it.
    const trust = /git config --global --add safe\.directory .+/.exec(result.complaint)?.[0];
    const wayOut = trust
      ? `if you trust it, run "${trust}"`
      : `use a clone of the project, or run "${FIRST_COMMIT}"`;
    throw new FraglogError(`git cannot work in ${root} (${explainFailure(result)}); ${wayOut}`);
  }

  run(...args: string[]): string {
    const result = runGitSync(this, args);
    if (result.status !== 0) {
      throw new FraglogError(`git ${args[0]} failed: ${explainFailure(result)}`);
    }
    return result.output.toString();
  }

  /** The trimmed output, or undefined when git says no. */
  ask(...args: string[]): string | undefined {
    const { status, output } = runGitSync(this, args);
    return status === 0 ? output.toString().trim() : undefined;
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
    const ask = (): string[] => [this.ask('rev-parse', '--is-shallow-repository') ?? ''];
    return this.recall('shallow', ask).includes('true');
  }

  /** Every tag, or those that a commit can reach. A repository without a commit reaches none. */
  tags(reachableFrom?: string): string[] {
    const filter = reachableFrom === undefined ? [] : [`--merged=${reachableFrom}`];
    return this.recall(`tags ${filter.join()}`, () => {
      const names = this.ask('for-each-ref', '--format=%(refname:strip=2)', ...filter, 'refs/tags');
      return names ? names.split('\n') : [];
    });
  }

  /**
   * The tracked files anywhere in the repository that match any of the patterns, with their paths
   * from its top.
   */
  listFromTop(patterns: readonly string[]): string[] {
    const fromTop = patterns.map((pattern) => `:(top)${pattern}`);
    return this.recall(fromTop.join(), () =>
      this.fields('ls-files', '-z', '--full-name', '--', ...fromTop),
    );
  }

  private runBatch(flag: string, objects: readonly string[]): Buffer {
    if (objects.length === 0) return Buffer.alloc(0);
    return runGitSync(this, ['cat-file', flag], `${objects.join('\n')}\n`).output;
  }

  /**
   * The files among some objects, such as `v1:package.json`, in two processes however many they
   * are. One that is past the limit is not fetched, and gives its size.
   */
  readBlobs(objects: readonly string[]): Map<string, Buffer | number> {
    const heads = this.runBatch('--batch-check', objects).toString().split('\n');
    const sizes = objects.flatMap((object, index) => {
      const size = /^[\da-f]+ blob (\d+)$/.exec(heads[index] ?? '')?.[1];
      return size === undefined ? [] : [{ object, size: Number(size) }];
    });
    const blobs = new Map<string, Buffer | number>(sizes.map(({ object, size }) => [object, size]));
    const wanted = sizes.filter(({ size }) => size <= LIMITS.fileBytes);
    const output = this.runBatch(
      '--batch',
      wanted.map(({ object }) => object),
    );
    let offset = 0;
    for (const { object, size } of wanted) {
      const start = output.indexOf('\n', offset) + 1;
      blobs.set(object, output.subarray(start, start + size));
      offset = start + size + 1;
    }
    return blobs;
  }
}
