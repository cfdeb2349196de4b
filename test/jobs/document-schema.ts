import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { ROOT } from '../support.js';

const validate = new Ajv().compile(
  JSON.parse(fs.readFileSync(path.join(ROOT, 'schemas/document.schema.json'), 'utf8')),
);

/** Parses a document, which must fit the published schema. */
export function parseDocument(json: string) {
  if (!validate(JSON.parse(json))) throw new Error(JSON.stringify(validate.errors));
  return JSON.parse(json);
}
