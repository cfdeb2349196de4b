import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { HISTORY, type Sandbox } from '../support.js';
import { PLAIN, SCENARIOS } from './crash-scenarios.js';
import {
  fileOperations,
  finish,
  INTERRUPT,
  IS_WINDOWS,
  killAtEachStep,
  twoAtATime,
} from './processes.js';

function stateOf(box: Sandbox) {
  if (!box.has('.git')) return box.tree();
  return {
    ...box.tree(),
    git: [box.git('log', '--format=%T %s %D'), box.git('status', '--porcelain')].join(),
  };
}

/**
 * A lock's name holds the process id. In a repository, where a run is slow, it only counts whether
 * there are temporary files: the other cases try each state of those.
 */
function describeLeftState(box: Sandbox) {
  const files = JSON.stringify(box.tree()).replace(/lock-\d+-\d*/g, 'lock');
  if (!box.has('.git')) return files;
  const lasting = Object.entries(JSON.parse(files)).filter(
    ([name]) => !name.includes('.fraglog-tmp'),
  );
  const refs = fs.readdirSync(box.path('.git/refs'), { recursive: true });
  return JSON.stringify([
    lasting,
    files.includes('.fraglog-tmp'),
    refs,
    box.read('.git/refs/heads/main'),
    box.read('.git/index'),
  ]);
}

describe.skipIf(IS_WINDOWS)(
  'a run that is killed at any step is finished by the same command',
  () => {
    test.each(Object.entries(SCENARIOS))(
      '%s',
      async (_name, { args, make, holds, file = HISTORY, whenDone = 0 }) => {
        const undisturbed = await make();
        const steps = await killAtEachStep(undisturbed, args);
        expect(steps.map(({ name }) => name)).toEqual(
          expect.arrayContaining([
            'open',
            'writeFile',
            'fsync',
            'rename',
            ...(args[0] === 'release' ? ['write', 'unlink'] : []),
          ]),
        );
        expect(undisturbed.read(file).split(holds)).toHaveLength(2);
        const wanted = stateOf(undisturbed);
        const finished = new Set<string>();

        for (const [index, { name, killed }] of steps.entries()) {
          // Kills that leave the same files need the second run only once.
          if (killed === steps[index - 1]?.killed) continue;
          const left = describeLeftState(killed);
          if (finished.has(left)) continue;
          finished.add(left);
          const again = await killed.run(...args);

          expect(again.status, again.stdout + again.stderr).toBe(
            index === steps.length - 1 ? whenDone : 0,
          );
          expect(stateOf(killed), `killed at ${name}, step ${index + 1}`).toEqual(wanted);
        }
      },
    );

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
