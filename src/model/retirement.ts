/** A plugin that is deprecated, removed or renamed. */
export interface Retirement {
  type: string;
  name: string;
  status: 'deprecated' | 'removed' | 'renamed';
  /** A version or a date. */
  removal: string | null;
  /** RST. */
  replacement: string | null;
}
