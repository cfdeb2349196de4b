import fc from 'fast-check';
import satisfies from 'semver/functions/satisfies.js';
import { expect, test } from 'vitest';
import { json } from '../plain-projects.js';
import { CONFIG, Sandbox } from '../support.js';

const RUNS = { seed: 23, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) / 15 };
const NAMES = ['a', 'b', 'c', 'd', 'e'];
const KINDS = ['dependencies', 'optionalDependencies', 'peerDependencies', 'devDependencies'];
const FORMS = [
  '^V',
  '~V',
  'V',
  '>=V',
  '^0.0.1 || ^V',
  'workspace:^V',
  'workspace:^',
  'workspace:*',
];

const graph = fc.record({
  packages: fc.array(
    fc.record({
      version: fc.constantFrom('0.3.1', '1.0.0', '2.4.2'),
      section: fc.constantFrom(undefined, undefined, 'fixed', 'added', 'breaking'),
      needs: fc.array(
        fc.tuple(fc.nat(NAMES.length - 1), fc.constantFrom(...KINDS), fc.constantFrom(...FORMS)),
        { maxLength: 3 },
      ),
    }),
    { minLength: NAMES.length, maxLength: NAMES.length },
  ),
  shared: fc.subarray(NAMES, { maxLength: 2 }),
  isEarly: fc.boolean(),
});
type Graph = typeof graph extends fc.Arbitrary<infer Value> ? Value : never;

async function build({ packages, shared }: Graph) {
  const box = new Sandbox({ 'package.json': json({ private: true, workspaces: ['p/*'] }) });
  for (const [index, { version, needs }] of packages.entries()) {
    const manifest: Record<string, unknown> = { name: NAMES[index], version };
    for (const [other, kind, form] of needs.filter(([other]) => other !== index)) {
      const range = form.replace('V', packages[other]!.version);
      manifest[kind] = { ...(manifest[kind] as object), [NAMES[other]!]: range };
    }
    box.write({ [`p/${NAMES[index]}/package.json`]: json(manifest) });
  }
  await box.ok('init');
  box.write({ [CONFIG]: `${box.read(CONFIG)}  shared_versions: [[${shared}]]\n` });
  for (const [index, { version, section }] of packages.entries()) {
    const folder = `p/${NAMES[index]}/changelogs`;
    box.write({ [`${folder}/changelog.yaml`]: `ancestor: ${version}\nreleases: {}\n` });
    if (section) box.write({ [`${folder}/fragments/1.yml`]: `${section}: [Words.]\n` });
  }
  return box;
}

const readManifests = (box: Sandbox) =>
  Object.fromEntries(NAMES.map((name) => [name, JSON.parse(box.read(`p/${name}/package.json`))]));

test('after a release every range between siblings holds, and status named what was released', async () => {
  const property = fc.asyncProperty(graph, async (input) => {
    const box = await build(input);
    const before = readManifests(box);
    const { packages } = JSON.parse((await box.ok('status', '--json')).stdout);
    const { stdout } = await box.ok(
      'release',
      '--bump',
      '--strict',
      ...(input.isEarly ? ['--pre', 'rc'] : []),
    );
    const after = readManifests(box);

    const released = Array.from(
      stdout.matchAll(/^Released (\w+) (\S+):/gm),
      ([, name, version]) => `${name} ${version}`,
    );
    const named = (packages as { name: string; next_version: string | null }[])
      .filter(({ next_version }) => next_version)
      .map(({ name, next_version }) => `${name} ${next_version}${input.isEarly ? '-rc.1' : ''}`);
    expect(released.sort()).toEqual(named);
    expect(
      NAMES.filter((name) => after[name].version !== before[name].version).map(
        (name) => `${name} ${after[name].version}`,
      ),
    ).toEqual(named);

    for (const name of NAMES) {
      for (const kind of KINDS) {
        for (const [other, written] of Object.entries<string>(after[name][kind] ?? {})) {
          const range = written.replace(/^workspace:(?:[*^]$)?/, '');
          if (range)
            expect(satisfies(after[other].version, range), `${name} needs ${other} ${range}`).toBe(
              true,
            );
          const isMoved = written.replace(/ \|\| [\d.]+-rc\.1$/, '') !== before[name][kind][other];
          if (isMoved && kind !== 'devDependencies')
            expect(after[name].version).not.toBe(before[name].version);
        }
      }
    }
    const isGroupReleased = input.shared.some(
      (name) => after[name].version !== before[name].version,
    );
    if (isGroupReleased)
      expect(new Set(input.shared.map((name) => after[name].version)).size).toBe(1);
    expect(Object.keys(box.tree()).filter((file) => /fragments\/.*yml$/.test(file))).toEqual([]);
  });
  await fc.assert(property, RUNS);
});
