import type { Environment } from '../base/environment.js';
import { FraglogError } from '../base/failure.js';
import { groupBy } from '../base/order.js';
import { relativePath } from '../files/paths.js';
import { type GitLocation, mayBeInRepository } from './location.js';
import { explainFailure, toGitFailure } from './result.js';
import { runGitSync } from './run-sync.js';

/** What mends a folder that has no repository, or one without a commit. */
export const FIRST_COMMIT = 'git init && git add --all && git commit --message Start';

const START = `use a clone of the project, or run "${FIRST_COMMIT}"`;

function refusal(root: string, cause: string, wayOut: string): FraglogError {
  return new FraglogError(`git cannot work in ${root} (${cause}); ${wayOut}`);
}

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
    private readonly wasShallow: boolean,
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
        this.wasShallow,
        answers,
      );
  }

  private recall(question: string, ask: () => string[]): string[] {
    const answer = this.answers?.get(question) ?? ask();
    this.answers?.set(question, answer);
    return answer;
  }

  static open(root: string, env?: Environment): Repository {
    if (!mayBeInRepository({ root, env })) throw refusal(root, 'not a git repository', START);
    // Most callers want the tags, and a second process would cost more than listing them.
    const result = runGitSync({ root, env }, [
      'rev-parse',
      '--is-shallow-repository',
      '--show-prefix',
      '--symbolic',
      '--tags',
    ]);
    if (result.status === 0) {
      // A folder's name may hold a line break, and no tag ends in a slash.
      const [, shallow, prefix = '', tags = ''] =
        /^(\w+)\n(.*\/|)\n(.*)$/s.exec(result.output.toString()) ?? [];
      return new Repository(
        root,
        env,
        prefix,
        tags.split('\n').filter(Boolean),
        shallow === 'true',
      );
    }
    // In any language, git's refusal of another user's repository ends with the command that allows
    // it.
    const trust = /git config --global --add safe\.directory .+/.exec(result.complaint)?.[0];
    throw refusal(root, explainFailure(result), trust ? `if you trust it, run "${trust}"` : START);
  }

  run(...args: string[]): string {
    const result = runGitSync(this, args);
    if (result.status !== 0) throw toGitFailure(args[0], result);
    return result.output.toString();
  }

  /** The trimmed output, or undefined when git says no. Any other end is a failure. */
  ask(...args: string[]): string | undefined {
    const result = runGitSync(this, args);
    if (result.status === 0) return result.output.toString().trim();
    // `merge-base` says no as well where it could not read a commit on its way.
    const hasFailed = !args.includes('--quiet') && /^error: /m.test(result.complaint);
    if (result.status === 1 && !hasFailed) return undefined;
    throw toGitFailure(args[0], result);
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

  /** The address that each is fetched from, by its name. */
  listRemotes(): Map<string, string> {
    const lines = this.recall('remotes', () => this.run('remote', '--verbose').split('\n'));
    const pairs = lines.map((line) => line.replace(/ \(\w+\)(?: \[.*\])?$/, '').split('\t'));
    // The line for fetching comes first.
    const byName = groupBy(
      pairs.filter(([name]) => name),
      ([name = '']) => name,
    );
    return new Map(Array.from(byName, ([name, [first]]) => [name, first?.[1] ?? '']));
  }

  isAncestor(earlier: string, later: string): boolean {
    return this.ask('merge-base', '--is-ancestor', earlier, later) !== undefined;
  }

  /** A fetch may have made it whole since it was opened. */
  isShallow(): boolean {
    if (!this.wasShallow) return false;
    const ask = (): string[] => [this.run('rev-parse', '--is-shallow-repository').trim()];
    return this.recall('shallow', ask).includes('true');
  }

  /**
   * Those of the tags that a commit can reach; none where there is no such commit. Git walks back
   * to the oldest one, so name no more than could change the answer.
   */
  keepReachable(tags: readonly string[], from: string): Set<string> {
    if (tags.length === 0) return new Set();
    const asksOfAll = this.answers !== undefined || tags.length > MAX_NAMED_TAGS;
    const refs = asksOfAll ? ['refs/tags'] : tags.map((tag) => `refs/tags/${tag}`);
    const args = ['for-each-ref', '--format=%(refname:strip=2)', `--merged=${from}`, ...refs];
    const list = (): string[] => {
      const result = runGitSync(this, args);
      if (result.status === 0) return result.output.toString().split('\n');
      if (this.resolveCommit(from) === undefined) return [];
      throw toGitFailure(args[0], result);
    };
    const reachable = new Set(this.recall(args.join(' '), list));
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
}
