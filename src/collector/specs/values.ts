import type { Value } from '../../base/value.js';
import { OCTAL } from '../../yaml/data.js';

const TRUE_WORD = /^(?:y|yes|on|1|true|t)$/i;
const FALSE_WORD = /^(?:n|no|off|0|false|f)$/i;
const NUMERIC_TYPES = ['int', 'float', 'integer'];

type Scalar = string | number | boolean;

/** Undefined for what Ansible would not take for a boolean. */
export function toBoolean(value: Value): boolean | undefined {
  if (typeof value === 'object') return undefined;
  if (TRUE_WORD.test(String(value))) return true;
  return FALSE_WORD.test(String(value)) ? false : undefined;
}

/** `'0644'` is 420 as a file mode, and 644 as a number. */
function listNumbers(value: Scalar): number[] {
  if (typeof value !== 'string') return typeof value === 'number' ? [value] : [];
  if (value.trim() === '') return [];
  return OCTAL.test(value) ? [Number(value), parseInt(value, 8)] : [Number(value)];
}

function isSameScalar(a: Scalar, b: Scalar, type: string | undefined): boolean {
  if (a === b) return true;
  if (type?.startsWith('bool') || typeof a === 'boolean' || typeof b === 'boolean') {
    return toBoolean(a) !== undefined && toBoolean(a) === toBoolean(b);
  }
  const isNumeric =
    NUMERIC_TYPES.includes(type ?? '') || typeof a === 'number' || typeof b === 'number';
  return isNumeric && listNumbers(a).some((number) => listNumbers(b).includes(number));
}

/** Ansible splits a text at its commas where it wants a list. */
export function toList(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (typeof value !== 'string') return [value];
  return value === '' ? [] : value.split(',').map((item) => item.trim());
}

/** Whether Ansible would take two values of an option of this type for the same. */
export function isSameValue(a: Value, b: Value, type?: string): boolean {
  if (a === null || b === null) return a === b;
  if (Array.isArray(a) || Array.isArray(b) || type === 'list') {
    const first = toList(a);
    const second = toList(b);
    return (
      first.length === second.length &&
      first.every((item, index) => isSameValue(item, second[index] ?? null))
    );
  }
  if (typeof a !== 'object' && typeof b !== 'object') return isSameScalar(a, b, type);
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  const keys = Object.keys({ ...a, ...b });
  return keys.every((key) => key in a && key in b && isSameValue(a[key] ?? null, b[key] ?? null));
}

/** Whether code is likely to treat the value as it treats none. */
export function isBlank(value: Value, type?: string): boolean {
  if (value === null || value === '' || value === false) return true;
  if (typeof value === 'object') return Object.keys(value).length === 0;
  return type?.startsWith('bool') === true && toBoolean(value) === false;
}
