// Times whole processes. docs/performance.md gives the method and the figures.
//   npm run bench -- [--runs N] [--scale N] [--only WORD,…] [--against COMMIT] [FOLDER]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildCommit } from './earlier-commit.js';
import { packageCases } from './packages.js';
import { playbookCases } from './playbooks.js';
import { generatedCases } from './projects.js';
import { repositoryCases } from './repositories.js';
import { COMMAND, median, row, timed } from './timing.js';

const PEAK_MEMORY = fileURLToPath(new URL('peak-memory.cjs', import.meta.url));
const LINT_ERRORS = 3;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '15' },
    scale: { type: 'string', default: '1' },
    against: { type: 'string' },
    only: { type: 'string', default: '' },
  },
});
const earlier = values.against && buildCommit(values.against);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'fraglog-bench-'));
process.env.BENCH_MEMORY_FILE = path.join(scratch, 'memory');

/** A worktree's .git leads to the repository that it belongs to. */
const isGitPointer = (file) => path.basename(file) === '.git' && fs.statSync(file).isFile();

/**
 * A project is timed in a copy. An ansible_collections folder is combined from the beginning of
 * every history.
 */
function casesIn(folder) {
  if (!fs.existsSync(path.join(folder, 'changelogs/config.yaml'))) {
    const names = fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory());
    const pins = names
      .flatMap(({ name }) =>
        fs.readdirSync(path.join(folder, name)).map((part) => `${name}.${part}`),
      )
      .filter((name) => /^\w+\.\w+$/.test(name));
    fs.writeFileSync(
      path.join(scratch, 'old.yml'),
      pins.map((name) => `${name}: 0.0.0\n`).join(''),
    );
    return [
      {
        name: `combine, ${pins.length} collections`,
        cwd: scratch,
        args: ['combine', '--collections', folder, '--from', 'old.yml'],
      },
    ];
  }
  const cwd = path.join(scratch, 'project');
  fs.cpSync(folder, cwd, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (file) => !(path.basename(file) === 'node_modules' || isGitPointer(file)),
  });
  return [
    { name: 'lint', cwd, args: ['lint'] },
    { name: 'status', cwd, args: ['status'] },
    { name: 'release', cwd, args: ['release', '--version', 'auto'], changesFiles: true },
    { name: 'generate', cwd, args: ['generate'], changesFiles: true },
  ];
}

/**
 * Returns what puts the changelog back as it is now, without its rendered files, so that every run
 * does all the work.
 */
function snapshot(cwd) {
  const [live, saved] = [
    path.join(cwd, 'changelogs'),
    fs.mkdtempSync(path.join(scratch, 'saved-')),
  ];
  fs.cpSync(live, saved, { recursive: true });
  return () => {
    fs.rmSync(live, { recursive: true });
    fs.cpSync(saved, live, { recursive: true });
    for (const folder of [cwd, live]) {
      for (const name of fs.readdirSync(folder))
        if (/^CHANGELOG.*\.(?:md|rst)$/.test(name)) fs.rmSync(path.join(folder, name));
    }
  };
}

function measure({ name, cwd, args, changesFiles, prepare }) {
  prepare?.(cwd);
  const restore = changesFiles ? snapshot(cwd) : () => {};
  const run = (...command) => {
    const result = timed([process.execPath, ...command, ...args], cwd);
    restore();
    return result;
  };
  const isDone = ({ status }) =>
    status === 0 || (status === LINT_ERRORS && ['lint', 'impact'].includes(args[0]));
  const first = run('--require', PEAK_MEMORY, COMMAND);
  if (!isDone(first)) {
    process.exitCode = 1;
    return `${name}: not timed, exit ${first.status}: ${first.complaint}`;
  }
  const megabytes = (Number(fs.readFileSync(process.env.BENCH_MEMORY_FILE, 'utf8')) * 1024) / 1e6;
  // An earlier commit may lack the command.
  const isCompared = earlier && isDone(run(earlier));
  const [empty, work, before] = [[], [], []];
  for (let round = 0; round < Number(values.runs); round += 1) {
    empty.push(timed([process.execPath, '-e', '0'], cwd).milliseconds);
    work.push(run(COMMAND).milliseconds);
    if (isCompared) before.push(run(earlier).milliseconds);
  }
  const compared = isCompared
    ? [`${median(before).toFixed(0)} ms`, (median(work) / median(before)).toFixed(2)]
    : [];
  return row(name, [
    `${median(work).toFixed(0)} ms`,
    `${median(empty).toFixed(1)} ms`,
    (median(work) / median(empty)).toFixed(1),
    `${megabytes.toFixed(0)} MB`,
    ...compared,
  ]);
}

try {
  const folder = positionals[0] && path.resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  const cases = folder
    ? casesIn(folder)
    : [
        ...generatedCases(scratch, Number(values.scale)),
        ...repositoryCases(scratch),
        ...packageCases(scratch, Number(values.scale)),
        ...playbookCases(scratch, Number(values.scale)),
      ];
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}; median of ${values.runs} runs`,
  );
  const compared = earlier ? [values.against, 'ratio'] : [];
  console.log(row('', ['median', 'empty start', 'starts', 'peak memory', ...compared]));
  const isWanted = ({ name }) => values.only.split(',').some((word) => name.includes(word));
  for (const each of cases.filter(isWanted)) console.log(measure(each));
} finally {
  fs.rmSync(scratch, { recursive: true });
}
