// Times a release of the same entries, to one new Markdown file, with fraglog, towncrier and
// changie. One that is not on the PATH is left out.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { entry, save } from './projects.js';
import { COMMAND, median, row, timed } from './timing.js';

const RUNS = 7;
const SIZES = [134, 9409];

const TOOLS = {
  fraglog: {
    files: {
      'changelogs/config.yaml':
        'changes_format: combined\nis_other_project: true\noutput: [{file: CHANGELOG.md, format: md}]\n',
    },
    fragment: (number, text) => [
      `changelogs/fragments/${number}-fix.yml`,
      `bugfixes:\n  - ${text}\n`,
    ],
    steps: [[process.execPath, COMMAND, 'release', '--version', '1.0.0']],
  },
  towncrier: {
    files: {
      'towncrier.toml':
        '[tool.towncrier]\nname = "Bench"\ndirectory = "news"\nfilename = "CHANGELOG.md"\n',
    },
    fragment: (number, text) => [`news/${number}.bugfix`, `${text}\n`],
    // It removes its fragments through git.
    before: [
      ['git', 'init', '--quiet'],
      ['git', 'add', '.'],
      [
        'git',
        '-c',
        'user.name=Bench',
        '-c',
        'user.email=bench@example.com',
        '-c',
        'gc.auto=0',
        'commit',
        '--quiet',
        '--message=Start',
      ],
    ],
    steps: [['towncrier', 'build', '--yes', '--version', '1.0.0']],
  },
  changie: {
    files: {
      '.changie.yaml':
        "changesDir: .changes\nunreleasedDir: unreleased\nchangelogPath: CHANGELOG.md\nversionExt: md\nversionFormat: '## {{.Version}}'\nkindFormat: '### {{.Kind}}'\nchangeFormat: '* {{.Body}}'\nkinds: [{label: Fixed}]\n",
    },
    fragment: (number, text) => [
      `.changes/unreleased/${number}.yaml`,
      `kind: Fixed\nbody: ${text}\ntime: 2025-01-01T00:00:00Z\n`,
    ],
    steps: [
      ['changie', 'batch', '1.0.0'],
      ['changie', 'merge'],
    ],
  },
};

function timeRelease({ files, fragment, before = [], steps }, size) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'fraglog-bench-'));
  const run = (command) => {
    const { status, complaint, milliseconds } = timed(command, cwd);
    if (status !== 0) throw new Error(`${command.join(' ')}: ${complaint}`);
    return milliseconds;
  };
  try {
    for (const [name, text] of Object.entries(files)) save(cwd, name, text);
    for (let number = 1; number <= size; number += 1)
      save(cwd, ...fragment(number, entry(number).join(' ')));
    before.forEach(run);
    const total = steps.map(run).reduce((sum, milliseconds) => sum + milliseconds);
    const written = fs
      .readFileSync(path.join(cwd, 'CHANGELOG.md'), 'utf8')
      .match(/^[-*] thing/gm)?.length;
    if (written !== size)
      throw new Error(`${steps[0].join(' ')} wrote ${written} of ${size} entries`);
    return total;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

for (const [name, { steps }] of Object.entries(TOOLS)) {
  if (timed([steps[0][0], '--version'], '.').status !== 0) delete TOOLS[name];
}
console.log(row(`Median of ${RUNS} runs`, Object.keys(TOOLS)));
for (const size of SIZES) {
  const rounds = Array.from({ length: RUNS }, () =>
    Object.values(TOOLS).map((tool) => timeRelease(tool, size)),
  );
  console.log(
    row(
      `${size} entries`,
      Object.keys(TOOLS).map(
        (_, tool) => `${median(rounds.map((round) => round[tool])).toFixed(0)} ms`,
      ),
    ),
  );
}
