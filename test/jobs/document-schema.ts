import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { ROOT } from '../support.js';

const ajv = new Ajv();

/** Parses JSON that must fit a published schema. */
export function parseBySchema(name: string, json: string) {
  if (!ajv.getSchema(name)) {
    const file = path.join(ROOT, `schemas/${name}.schema.json`);
    ajv.addSchema(JSON.parse(fs.readFileSync(file, 'utf8')), name);
  }
  if (!ajv.validate(name, JSON.parse(json))) throw new Error(ajv.errorsText());
  return JSON.parse(json);
}

export function parseDocument(json: string) {
  return parseBySchema('document', json);
}
