import { emitAsTyped, emitFormatted, emitScalar } from './emit-scalar.js';

/** `verbatim` is a plain scalar (a number, a boolean, a date) that is written as it is. */
export type YamlOut = string | null | { verbatim: string } | YamlOut[] | Map<string, YamlOut>;

export interface YamlStyle {
  /** Fold as PyYAML's Python emitter does, not as libyaml's. */
  nice: boolean;
  /** Indent a list's dashes by `step` under its key. */
  indentLists: boolean;
  /** The indentation of a nested mapping, normally 2. */
  step: number;
  /** Write values as a person would, and not as PyYAML does. */
  asTyped?: boolean;
  /** Write values as Prettier would leave them. This outranks `asTyped`. */
  isFormatted?: boolean;
}

type Block = Map<string, YamlOut> | YamlOut[];

/** The width of `- `, `? ` and `: `. */
const INDICATOR = 2;

/**
 * Writes a block mapping or list whose keys or dashes stand at `column`, byte for byte as PyYAML
 * would.
 */
export function emitYaml(value: Block, style: YamlStyle, column = 0): string {
  return ' '.repeat(column) + emitNode(value, style, column, column);
}

/** The first line continues one that has reached `column`; further lines start at `indent`. */
function emitNode(value: YamlOut, style: YamlStyle, column: number, indent: number): string {
  if (value === null) return 'null\n';
  if (typeof value === 'string') {
    const place = { column, indent };
    if (style.isFormatted) return `${emitFormatted(value, indent)}\n`;
    return `${style.asTyped ? emitAsTyped(value, place) : emitScalar(value, style.nice, place)}\n`;
  }
  if ('verbatim' in value) return `${value.verbatim}\n`;
  if (!hasEntries(value)) return Array.isArray(value) ? '[]\n' : '{}\n';
  const entries = Array.isArray(value)
    ? value.map((item) => afterIndicator('-', item, style, indent))
    : Array.from(value, ([key, item]) => emitPair(key, item, style, indent));
  return entries.join(' '.repeat(indent));
}

function afterIndicator(
  indicator: string,
  value: YamlOut,
  style: YamlStyle,
  column: number,
): string {
  return `${indicator} ${emitNode(value, style, column + INDICATOR, column + INDICATOR)}`;
}

function emitPair(key: string, value: YamlOut, style: YamlStyle, column: number): string {
  if (!fitsBeforeColon(key, style)) {
    return (
      afterIndicator('?', key, style, column) +
      ' '.repeat(column) +
      afterIndicator(':', value, style, column)
    );
  }
  const head = `${style.isFormatted ? emitFormatted(key, 0) : emitScalar(key, style.nice)}:`;
  if (!(Array.isArray(value) || value instanceof Map) || !hasEntries(value)) {
    return `${head} ${emitNode(value, style, column + head.length + 1, column + style.step)}`;
  }
  const nested = Array.isArray(value) && !style.indentLists ? column : column + style.step;
  return `${head}\n${emitYaml(value, style, nested)}`;
}

function hasEntries(value: Block): boolean {
  return Array.isArray(value) ? value.length > 0 : value.size > 0;
}

/** Any other key takes the `? key` form. The two emitters draw the line in different places. */
function fitsBeforeColon(key: string, { nice }: YamlStyle): boolean {
  if (/[\n\x85\u2028\u2029]/.test(key)) return false;
  if (!nice) return !key.includes('\r') && Buffer.byteLength(key) <= 128;
  // A reader looks no further than 1024 characters for the colon.
  return key !== '' && [...key].length < 123 && emitScalar(key, nice).length < 1024;
}
