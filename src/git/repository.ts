import type { Environment } from '../base/environment.js';
import { FraglogError } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { relativePath } from '../files/paths.js';
import type { GitLocation } from './location.js';
import { explainFailure } from './result.js';
import { runGitSync } from './run-sync.js';

/** What mends a folder that has no repository, or one without a commit. */
export const FIRST_COMMIT = 'git init && git add --all && git commit --message Start';

/** A command line on Windows holds 32,767 characters. */
const MAX_NAMED_TAGS = 200;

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
    /** As they were when the repository was opened. */
    readonly tags: readonly string[],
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
      new Repository(
        root,
        this.env,
        `${this.prefix}${relativePath(this.root, root)}/`,
        this.tags,
        answers,
      );
  }

  private recall(question: string, ask: () => string[]): string[] {
    const answer = this.answers?.get(question) ?? ask();
    this.answers?.set(question, answer);
    return answer;
  }

  static open(root: string, env?: Environment): Repository {
    // Most callers want the tags, and a second process would cost more than listing them.
    const result = runGitSync({ root, env }, [
      'rev-parse',
      '--show-prefix',
      '--symbolic',
      '--tags',
    ]);
    if (result.status === 0) {
      // A folder's name may hold a line break, and no tag ends in a slash.
      const [, prefix = '', tags = ''] = /^(.*\/|)\n(.*)$/s.exec(result.output.toString()) ?? [];
      return new Repository(root, env, prefix, tags.split('\n').filter(Boolean));
    }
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

  private listRefNames(...args: string[]): string[] {
    return this.recall(args.join(' '), () => {
      const names = this.ask('for-each-ref', '--format=%(refname:strip=2)', ...args);
      return names ? names.split('\n') : [];
    });
  }

  /**
   * Those of the tags that a commit can reach; none where there is no such commit. Git walks back
   * to the oldest one, so name no more than could change the answer.
   */
  keepReachable(tags: readonly string[], from: string): Set<string> {
    if (tags.length === 0) return new Set();
    const asksOfAll = this.answers !== undefined || tags.length > MAX_NAMED_TAGS;
    const refs = asksOfAll ? ['refs/tags'] : tags.map((tag) => `refs/tags/${tag}`);
    const reachable = new Set(this.listRefNames(`--merged=${from}`, ...refs));
    return new Set(tags.filter((tag) => reachable.has(tag)));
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
