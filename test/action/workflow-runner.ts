// Runs a job of a workflow: the Action's real bundle, the real shell steps, and a stand-in for gh.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { cloneOf } from '../repositories.js';
import { ENV, Sandbox } from '../support.js';
import { checkout, runAction } from './runner.js';

interface Step {
  id?: string;
  uses?: string;
  run?: string;
  with?: Record<string, string | number>;
  env?: Record<string, string>;
}

interface GitHubState {
  /** The open pull request. */
  pull?: { title: string; body: string };
  /** The arguments that created each. */
  releases: Record<string, string[]>;
}

const GH = `#!/usr/bin/env node
const fs = require('node:fs');
const file = __dirname + '/state.json';
const state = JSON.parse(fs.readFileSync(file, 'utf8'));
const [noun, verb, ...args] = process.argv.slice(2);
const flag = (name) => args[args.indexOf(name) + 1];
const pull = () => ({ title: flag('--title'), body: fs.readFileSync(flag('--body-file'), 'utf8') });
const need = (condition) => condition || process.exit(1);
need(process.env.GH_TOKEN);
({
  'pr list': () => state.pull && console.log('7'),
  'pr create': () => need(!state.pull) && (state.pull = pull()),
  'pr edit': () => need(state.pull && args[0] === '7') && (state.pull = pull()),
  'pr close': () => need(state.pull && args[0] === '7') && delete state.pull,
  'release view': () => need(state.releases[args[0]]),
  'release create': () =>
    need(!state.releases[args[0]] && fs.existsSync(args[1]) && fs.existsSync(flag('--notes-file'))) &&
    (state.releases[args[0]] = args),
})[noun + ' ' + verb]();
fs.writeFileSync(file, JSON.stringify(state));
`;

export class GitHub {
  private readonly tools = new Sandbox({ gh: GH, 'state.json': '{"releases": {}}' });

  constructor(private readonly origin: Sandbox) {
    fs.chmodSync(this.tools.path('gh'), 0o755);
  }

  get state(): GitHubState {
    return JSON.parse(this.tools.read('state.json'));
  }

  /** Whatever the job's `if` says. Returns the log of the step that failed, if one did. */
  runJob(file: string, job: string, ref = 'refs/heads/main'): string | undefined {
    const workflow = parse(this.origin.read(`.github/workflows/${file}`));
    const [first, ...steps]: [Step, ...Step[]] = workflow.jobs[job].steps;
    const commit = this.origin.git('rev-parse', `${ref}^{commit}`);
    const workspace =
      first.with?.['fetch-depth'] === 0 ? cloneOf(this.origin) : checkout(this.origin, ref);
    workspace.git('checkout', '--quiet', '--detach', commit);
    const context: Record<string, string> = { 'github.token': 'stand-in' };
    const fill = (values: Step['with'] = {}) =>
      Object.fromEntries(
        Object.entries(values).map(([name, value]) => [
          name,
          String(value).replace(/\$\{\{ (.+?) \}\}/g, (_, key) => context[key]!),
        ]),
      );
    for (const step of steps) {
      if (step.run === undefined) {
        const { status, log, outputs } = runAction(workspace, fill(step.with), { ref });
        if (status !== 0) return log;
        for (const [name, value] of Object.entries(outputs))
          context[`steps.${step.id}.outputs.${name}`] = value;
        continue;
      }
      const { status, stdout, stderr } = spawnSync('bash', ['-e', '-c', step.run], {
        cwd: workspace.root,
        encoding: 'utf8',
        env: {
          ...ENV,
          ...workflow.env,
          ...fill(step.env),
          PATH: this.tools.root + path.delimiter + process.env.PATH,
          GITHUB_REF_NAME: ref.replace(/^refs\/\w+\//, ''),
          RUNNER_TEMP: this.tools.root,
        },
      });
      if (status !== 0) return stdout + stderr;
    }
    return undefined;
  }
}
