import { Drop } from 'liquidjs';
import type { Addition, Entry, GroupedSection } from '../model.js';
import { outline } from '../outline.js';
import { pickSuperseded } from '../ranges/superseded.js';
import type { Blocks, Column } from './blocks.js';

/** Text that is already in the output's format, and so is not escaped again. */
export class EscapedText extends Drop {
  constructor(readonly text: string) {
    super();
  }

  override valueOf(): string {
    return this.text;
  }
}

/** A block ends in a line break, so that on a line of its own it is followed by a blank line. */
function block(text: string): EscapedText {
  return new EscapedText(text && `${text}\n`);
}

export function stringifyValue(value: unknown): string {
  if (value instanceof Drop) return stringifyValue(value.valueOf());
  if (Array.isArray(value)) return value.map(stringifyValue).join('');
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : '';
}

function requireList(value: unknown, filter: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Error(`"${filter}" takes a list`);
}

function toListItem(value: unknown): Entry | Addition {
  const isModel = typeof value === 'object' && value !== null && !(value instanceof Drop);
  return isModel && ('text' in value || 'full_name' in value)
    ? (value as Entry | Addition)
    : { text: stringifyValue(value), version: null };
}

function parseColumn(argument: unknown): Column {
  const [title, field] = stringifyValue(argument).split('=');
  if (!title || !field) throw new Error(`"table" takes columns such as 'Name=name'`);
  return [title, field];
}

/** The filters that docs/templates.md describes. */
export function documentFilters(
  blocks: Blocks,
): Record<string, (value: unknown, ...rest: unknown[]) => unknown> {
  return {
    heading: (title, level, kind) =>
      block(
        blocks.heading(stringifyValue(title), Number(level), stringifyValue(kind) || undefined),
      ),
    contents: (title, depth) =>
      block(
        blocks.contents(
          stringifyValue(title) || undefined,
          typeof depth === 'number' ? depth : undefined,
        ),
      ),
    markup: (item, withVersion) => block(blocks.markup(toListItem(item), withVersion === true)),
    list: (items, withVersions) =>
      block(blocks.list(requireList(items, 'list').map(toListItem), withVersions === true)),
    table: (rows, ...columns) =>
      block(
        blocks.table(
          requireList(rows, 'table') as Record<string, unknown>[],
          columns.map(parseColumn),
        ),
      ),
    warning: (text) => block(blocks.warning(stringifyValue(text))),
    outline: (additions) => outline(requireList(additions, 'outline') as Addition[]),
    superseded: (sections, isWanted) =>
      pickSuperseded(requireList(sections, 'superseded') as GroupedSection[], isWanted !== false),
  };
}
