/** Which releases a document is to cover. */
export interface Selector {
  /** One release. The default is the newest. */
  version?: string | undefined;
  /** What is pending. With `from`, it ends the range. */
  unreleased?: boolean | undefined;
  /** Merge the releases after this version. */
  from?: string | undefined;
  /** Merge the releases up to this version. */
  to?: string | undefined;
}

export function selectorConflict({ version, unreleased, from, to }: Selector): string | undefined {
  if (version !== undefined && (unreleased || from !== undefined || to !== undefined)) {
    return 'give either VERSION, or --from, --to and --unreleased';
  }
  return unreleased && to !== undefined
    ? '--unreleased ends the range, so --to cannot be used with it'
    : undefined;
}
