const MIB = 1024 * 1024;

/** Past these, input is refused. docs/limits.md states each. */
export const LIMITS = {
  fragmentBytes: MIB,
  markdownFragmentBytes: MIB / 16,
  fileBytes: 16 * MIB,
  renderedBytes: 64 * MIB,
  nesting: 64,
  fragments: 100_000,
  yamlParts: 500_000,
  aliasCharacters: 4 * MIB,
  templateMilliseconds: 1000,
  templateCharacters: 4 * MIB,
  patternCharacters: 1000,
  patternMilliseconds: 500,
} as const;

export function inMebibytes(bytes: number): string {
  return bytes < MIB ? `${bytes / 1024} KiB` : `${bytes / MIB} MiB`;
}
