import path from 'node:path';
import { FILE_START, isProblem, type Problem } from '../../base/problem.js';
import type { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import { type Layer, makeYamlLayer } from '../../collector/specs/layers.js';
import { readYamlFile } from '../../collector/yaml-file.js';
import { readLeniently } from '../../files/tree.js';
import { getPairs, getText, getValue, type YamlPair } from '../../yaml/node.js';
import { isFloorRaised } from '../requires-ansible.js';
import type { Change, Comparison, SpecsBeforeAndAfter } from './change.js';

export const GALAXY_FILE = 'galaxy.yml';

function readGalaxyFile({ tree: { files } }: CollectionSpecs): Layer | Problem | undefined {
  const yaml = readYamlFile(files, path.join(files.root, GALAXY_FILE));
  return !yaml || isProblem(yaml) ? yaml : makeYamlLayer(yaml.file, yaml.root);
}

function listDependencies({ node }: Layer): Map<string, YamlPair> {
  return getPairs(getValue(node, 'dependencies'));
}

/** The collections that galaxy.yml asks for anew, or in a later version. */
export function compareDependencies({ before, after }: SpecsBeforeAndAfter): Comparison {
  const whole = { type: 'collection', name: after.tree.collection ?? '' };
  const old = readGalaxyFile(before);
  const now = readGalaxyFile(after);
  if (!old || !now || isProblem(old) || isProblem(now)) {
    const which = !now || isProblem(now) ? 'later' : 'earlier';
    const reason = `its dependencies: ${GALAXY_FILE} cannot be read in the ${which} version`;
    const place = { file: readLeniently(after.tree.files, GALAXY_FILE), range: FILE_START };
    return { changes: [], notCompared: [{ ...whole, place, reason }] };
  }
  const known = listDependencies(old);
  const changes = [...listDependencies(now)].flatMap(([dependency, { key, value }]): Change[] => {
    const earlier = known.get(dependency);
    const from = earlier && (getText(earlier.value) ?? '*');
    const to = getText(value) ?? '*';
    if (earlier && !isFloorRaised(from, to)) return [];
    // ansible-galaxy installs a new dependency, but a later version may clash with a user's pin.
    const values = { old: from ?? null, new: to, isBreaking: earlier !== undefined };
    return [{ ...whole, ...values, kind: 'dependency-raised', dependency, place: now.place(key) }];
  });
  return { changes, notCompared: [] };
}
