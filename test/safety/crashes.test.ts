import { describe, expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  fragments,
  galaxy,
  HISTORY,
  plugin,
  type Sandbox,
} from '../support.js';
import {
  DATE,
  fileOperations,
  finish,
  INTERRUPT,
  IS_WINDOWS,
  killAtEachStep,
  twoAtATime,
} from './processes.js';

const ONE_OUTPUT = 'output_formats: [rst]\n';
const FRAGMENTS = fragments({
  '1-fix.yml': 'bugfixes:\n  - ping - mend the timeout.\n',
  '2-add.yml': 'minor_changes:\n  - ping - add ``count``.\n',
});

const PLAIN = {
  args: ['release', ...DATE],
  make: () => collection(FRAGMENTS),
  holds: 'mend the timeout',
};

const SCENARIOS = {
  plain: PLAIN,
  'automatic version, bump, summary, archive, plugin and guide': {
    args: ['release', '--version', 'auto', '--bump', '--summary', 'Second.', '--strict', ...DATE],
    make: () =>
      collection({
        'galaxy.yml': galaxy('1.0.0'),
        [CONFIG]: config(
          `${ONE_OUTPUT}archive_path_template: old/{version}\nfraglog:\n  porting_guide: GUIDE.md\n`,
        ),
        'changelogs/lint-ignore.txt':
          'changelogs/fragments/2-add.yml rst-syntax  # meant\nplugins/modules/later.py future-plugin\n',
        'plugins/modules/ping.py': plugin('Ping a host', '1.1.0'),
        'plugins/modules/later.py': plugin('Wait for its own release', '1.2.0'),
        ...FRAGMENTS,
        ...fragments({
          '2-add.yml': 'deprecated_features:\n  - ping - stop reading *.conf files.\n',
        }),
      }),
    holds: 'Ping a host',
  },
  'kept fragments that are always refreshed': {
    args: ['release', '--version', 'auto', '--summary', 'Second.', ...DATE],
    make: () =>
      collection({
        [CONFIG]: config(`${ONE_OUTPUT}keep_fragments: true\nalways_refresh: full\n`),
        ...FRAGMENTS,
      }),
    holds: 'Second.',
  },
  'a changelog that people wrote, and a fragment that is cut': {
    args: ['release', '--version', 'auto', ...DATE],
    make: () =>
      collection({
        [CONFIG]: config(ONE_OUTPUT),
        'CHANGELOG.rst': 'News\n====\n\n0.9\n---\n\n- Old.\n',
        ...fragments({ '1-fix.yml': 'bugfixes:\n  - ping - count the # of hops.\n' }),
      }),
    holds: 'count the',
  },
  'commit and tag': {
    args: ['release', '--version', 'auto', '--tag', ...DATE],
    make: () => collection({ [CONFIG]: config(ONE_OUTPUT), ...FRAGMENTS }).commit(),
    holds: 'mend the timeout',
  },
};

function stateOf(box: Sandbox) {
  if (!box.has('.git')) return box.tree();
  return {
    ...box.tree(),
    git: [box.git('log', '--format=%T %s %D'), box.git('status', '--porcelain')].join(),
  };
}

/** A lock's name holds the process id. */
function describeLeftState(box: Sandbox) {
  return JSON.stringify(stateOf(box)).replace(/lock-\d+-\d*/g, 'lock');
}

describe.skipIf(IS_WINDOWS)(
  'a run that is killed at any step is finished by the same command',
  () => {
    test.each(Object.entries(SCENARIOS))('%s', async (_name, { args, make, holds }) => {
      const undisturbed = make();
      const steps = await killAtEachStep(undisturbed, args);
      expect(steps.map(({ name }) => name)).toEqual(
        expect.arrayContaining(['open', 'write', 'writeFile', 'fsync', 'rename', 'unlink']),
      );
      expect(undisturbed.read(HISTORY).split(holds)).toHaveLength(2);
      const wanted = stateOf(undisturbed);
      const finished = new Set<string>();

      for (const [index, { name, killed }] of steps.entries()) {
        // Kills that leave the same files need the second run only once.
        const left = describeLeftState(killed);
        if (finished.has(left) && name !== 'fchmod') continue;
        finished.add(left);
        const again = await killed.run(...args);
        // After the last step nothing is left to release, which --strict refuses.
        const isRefused = index === steps.length - 1 && args.includes('--strict');
        expect(again.status, again.stdout + again.stderr).toBe(isRefused ? 3 : 0);
        expect(stateOf(killed), `killed at ${name}, step ${index + 1}`).toEqual(wanted);
      }
    });

    test('a real SIGKILL leaves what those copies hold', async () => {
      const { args, make } = PLAIN;
      const steps = await killAtEachStep(make(), args);
      await twoAtATime([...steps.entries()], async ([index, { killed }]) => {
        const box = make();
        const env = { FAULT: 'kill', FAULT_AT: String(index + 1) };
        expect((await finish(box, args, { node: INTERRUPT, env })).signal).toBe('SIGKILL');
        expect(describeLeftState(box)).toBe(describeLeftState(killed));
      });
    });
  },
);

test('a full disk at any file operation gives a clear error, and leaves every file whole', async () => {
  const { args, make } = PLAIN;
  const undisturbed = make();
  const before = undisturbed.tree();
  const operations = await fileOperations(undisturbed, args);
  const after = undisturbed.tree();

  await twoAtATime([...operations.entries()], async ([index, name]) => {
    const box = make();
    const env = { FAULT: 'ENOSPC', FAULT_AT: String(index + 1) };
    const { status, stderr } = await finish(box, args, { node: INTERRUPT, env });
    if (status === 0) {
      // An owner, a folder's flush and the lock's removal can be done without.
      expect(['fchown', 'fsync', 'unlink']).toContain(name);
      return expect(box.tree()).toMatchObject(after);
    }
    expect(status).toBe(5);
    expect(stderr).toMatch(/^error: cannot (?:write|remove) .*: the disk is full; .*\n$/);
    if (stderr.includes('Nothing was changed')) return expect(box.tree()).toEqual(before);
    for (const [file, bytes] of Object.entries(box.tree()))
      expect([before[file], after[file]]).toContain(bytes);
    await box.run(...args);
    expect(box.tree()).toEqual(after);
  });
});
