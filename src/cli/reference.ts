import { InvalidArgumentError } from 'commander';
import { parseReferenceNumber } from '../model/links.js';

/** The value of `--pr` or `--issue`. */
export function parseReference(text: string): string {
  if (parseReferenceNumber(text) === undefined) {
    throw new InvalidArgumentError('Give a number, or a link that ends in one.');
  }
  return text;
}
