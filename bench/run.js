// Times whole processes. docs/performance.md gives the method and the figures.
//   npm run bench -- [--runs N] [--scale N] [--only WORD] [FOLDER]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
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
    only: { type: 'string', default: '' },
  },
});
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'fraglog-bench-'));
process.env.BENCH_MEMORY_FILE = path.join(scratch, 'memory');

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
    filter: (file) => !/^(?:\.git|node_modules)$/.test(path.basename(file)),
  });
  return [
    { name: 'lint', cwd, args: ['lint'] },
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
  const { status, complaint } = timed(
    [process.execPath, '--require', PEAK_MEMORY, COMMAND, ...args],
    cwd,
  );
  restore();
  if (status !== 0 && !(status === LINT_ERRORS && ['lint', 'impact'].includes(args[0]))) {
    process.exitCode = 1;
    return `${name}: not timed, exit ${status}: ${complaint}`;
  }
  const megabytes = (Number(fs.readFileSync(process.env.BENCH_MEMORY_FILE, 'utf8')) * 1024) / 1e6;
  const [empty, work] = [[], []];
  for (let run = 0; run < Number(values.runs); run += 1) {
    empty.push(timed([process.execPath, '-e', '0'], cwd).milliseconds);
    work.push(timed([process.execPath, COMMAND, ...args], cwd).milliseconds);
    restore();
  }
  const figures = [
    `${median(work).toFixed(0)} ms`,
    `${median(empty).toFixed(1)} ms`,
    (median(work) / median(empty)).toFixed(1),
    `${megabytes.toFixed(0)} MB`,
  ];
  return row(name, figures);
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
  console.log(row('', ['median', 'empty start', 'starts', 'peak memory']));
  for (const each of cases.filter(({ name }) => name.includes(values.only)))
    console.log(measure(each));
} finally {
  fs.rmSync(scratch, { recursive: true });
}
