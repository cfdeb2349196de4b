import type { Range } from '../../base/problem.js';

/** A string of a JSON, TOML or YAML file. The range lies inside its quotes. */
export interface PlacedText extends Range {
  /** The keys that lead to it. An item of a list has its index. */
  keys: string[];
  text: string;
}

export function findText(texts: readonly PlacedText[], ...keys: string[]): PlacedText | undefined {
  return texts.findLast(
    (text) => text.keys.length === keys.length && keys.every((key, at) => text.keys[at] === key),
  );
}
