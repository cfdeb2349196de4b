// Runs the command in real temporary folders.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import type { Invocation, OutputStream } from '../src/cli/invocation.js';
import { runCommand } from '../src/cli/run.js';
import { initRepository, writePlainCommit } from './plain-commit.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const COMMAND = path.join(ROOT, 'dist', 'fraglog.cjs');
export const HISTORY = 'changelogs/changelog.yaml';
export const CONFIG = 'changelogs/config.yaml';

/** Free of the user's git config, of a surrounding workflow, and of certificates that slow every start. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:GIT_|GITHUB_|INPUT_|RUNNER_|NODE_EXTRA_CA)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_TEMPLATE_DIR: '',
  // The workers keep every core busy, so further threads only add to the work.
  NODE_OPTIONS: '--v8-pool-size=1',
};

/** A null removes the file. */
export type Files = Record<string, string | Buffer | null>;

/** `cwd` is from the sandbox. */
type RunOptions = { cwd?: string; env?: Record<string, string> };

/** Stands where a pipe would, or with `columns` a terminal. */
export class Capture implements OutputStream {
  text = '';

  constructor(private readonly columns?: number) {}

  write(text: string) {
    // As on a real stream, half a surrogate pair becomes U+FFFD.
    this.text += Buffer.from(text).toString();
  }

  findTerminal() {
    return this.columns === undefined ? undefined : { columns: this.columns };
  }

  goesTo() {
    return false;
  }
}

/** As `map`, for runs that must not overlap. */
export async function mapInTurn<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
) {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) results.push(await work(item, index));
  return results;
}

/** A temporary folder, removed when the test ends. */
export class Sandbox {
  readonly root: string;

  /** A project without a manifest takes its title from the folder's `name`. */
  constructor(files: Files = {}, name = '') {
    const made = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'fraglog test ')));
    onTestFinished(() => fs.rmSync(made, { recursive: true, force: true }));
    this.root = path.join(made, name);
    fs.mkdirSync(this.root, { recursive: true });
    this.write(files);
  }

  path(name: string) {
    return path.join(this.root, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      if (content === null) fs.rmSync(this.path(name), { recursive: true, force: true });
      else fs.writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  has(name: string) {
    return fs.existsSync(this.path(name));
  }

  /** All but folders, outside .git. */
  private list(folder = ''): string[] {
    return fs.readdirSync(this.path(folder), { withFileTypes: true }).flatMap((entry) => {
      const name = folder + entry.name;
      if (!entry.isDirectory()) return name;
      return name === '.git' ? [] : this.list(`${name}/`);
    });
  }

  /** Every file outside .git, byte for byte. */
  tree() {
    const files = this.list()
      .filter((name) => fs.lstatSync(this.path(name)).isFile())
      .sort();
    return Object.fromEntries(
      files.map((name) => [name, fs.readFileSync(this.path(name), 'latin1')]),
    );
  }

  run(...args: string[]) {
    return this.runWith({}, ...args);
  }

  /** Calls the command's entry point in this process. */
  async runWith({ cwd = '.', env = {} }: RunOptions, ...args: string[]) {
    const stdout = new Capture();
    const stderr = new Capture();
    const status = await this.invoke(args, {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      stdout,
      stderr,
    });
    return { status, stdout: stdout.text, stderr: stderr.text };
  }

  /** The same, for a test that chooses the streams or the clock. */
  invoke(args: string[], given: Pick<Invocation, 'stdout' | 'stderr'> & Partial<Invocation>) {
    return runCommand({
      args,
      cwd: this.root,
      env: ENV,
      clock: { now: () => new Date(), uptime: () => 0 },
      findPromptStreams: () => undefined,
      ...given,
    });
  }

  /** Starts the built command, for what only a process shows. `node` holds flags for Node itself. */
  spawn({ cwd = '.', env = {}, node = [] }: RunOptions & { node?: string[] }, ...args: string[]) {
    const options = {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    } as const;
    const { status, signal, stdout, stderr } = spawnSync(
      process.execPath,
      [...node, COMMAND, ...args],
      options,
    );
    return { status, signal, stdout, stderr };
  }

  /** Runs a command that must succeed. */
  async ok(...args: string[]) {
    const result = await this.run(...args);
    if (result.status !== 0)
      throw new Error(
        `fraglog ${args.join(' ')}: exit ${result.status}\n${result.stdout}${result.stderr}`,
      );
    return result;
  }

  git(...args: string[]) {
    return execFileSync('git', args, {
      cwd: this.root,
      env: ENV,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trimEnd();
  }

  /** Commits everything, in a new repository on `main` if there is none yet. */
  commit(message = 'Change') {
    if (!this.has('.git')) initRepository(this.root);
    if (writePlainCommit(this.root, this.list().sort(), message)) return this;
    // A shell starts a process much sooner than this large one does.
    execSync('git add --all && git commit --quiet --allow-empty --file=-', {
      cwd: this.root,
      env: ENV,
      input: message,
      stdio: 'pipe',
    });
    return this;
  }

  private readHead() {
    return this.read(`.git/${this.read('.git/HEAD').replace('ref: ', '').trim()}`);
  }

  /** As `git switch --create`, in a repository that `commit` has made. */
  branch(name: string) {
    return this.write({
      [`.git/refs/heads/${name}`]: this.readHead(),
      '.git/HEAD': `ref: refs/heads/${name}\n`,
    });
  }

  /** Sets lightweight tags on the current branch: what `git tag` would write, without its process. */
  tag(...names: string[]) {
    const commit = this.readHead();
    return this.write(Object.fromEntries(names.map((name) => [`.git/refs/tags/${name}`, commit])));
  }
}

export function galaxy(version: string) {
  return `namespace: acme\nname: net\nversion: ${version}\nrepository: https://github.com/acme/net\n`;
}

/** `more` is YAML to append. A key in it replaces the usual one. */
export function config(more = '') {
  const usual = `title: Acme.Net
changes_file: changelog.yaml
changes_format: combined
changelog_filename_template: ../CHANGELOG.rst
changelog_filename_version_depth: 0
output_formats: [rst, md]
use_fqcn: true
`;
  return (
    usual.replace(/^(\w+):.*\n/gm, (line, key) => (`\n${more}`.includes(`\n${key}:`) ? '' : line)) +
    more
  );
}

export const FIRST_RELEASE = `ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: First.
    release_date: '2025-01-01'
`;

/** The collection acme.net, with 1.0.0 released and 1.1.0 to come. */
export function collection(files: Files = {}) {
  return new Sandbox({
    'galaxy.yml': galaxy('1.1.0'),
    [CONFIG]: config(),
    [HISTORY]: FIRST_RELEASE,
    ...files,
  });
}

/** Fragments by file name. */
export function fragments(files: Files) {
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`changelogs/fragments/${name}`, content]),
  );
}

/** The source of a plugin. `more` is further YAML for its documentation. */
export function plugin(description: string, versionAdded?: string, more = '') {
  const version = versionAdded === undefined ? '' : `version_added: ${versionAdded}\n`;
  return `DOCUMENTATION = r'''\nshort_description: ${description}\n${version}${more}'''\n\nEXAMPLES = ''\n\n\ndef main():\n    pass\n`;
}
