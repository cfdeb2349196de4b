import { toJson } from '../../base/text.js';
import type { DataFormat } from './format.js';

export const jsonFormat: DataFormat<'json'> = {
  kind: 'data',
  name: 'json',
  extensions: ['.json'],
  serialize: toJson,
};
