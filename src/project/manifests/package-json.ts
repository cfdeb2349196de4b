import type { ManifestKind } from '../../model/manifest.js';
import { getText, getValue } from '../../yaml/node.js';
import { findNpmRequirements } from '../packages/npm-requirements.js';
import { followInNpm } from './bump/npm-files.js';
import { extractFields, parseJsonMapping } from './mapping.js';

export const packageJson: ManifestKind = {
  file: 'package.json',
  parse(file) {
    const root = parseJsonMapping(file);
    const fields = extractFields(file, root);
    const isPrivate = getText(getValue(root, 'private')) === 'true';
    return { ...fields, isIncidental: isPrivate || fields.version === undefined };
  },
  findRequirements: findNpmRequirements,
  followBump: followInNpm,
};
