export interface VersionParts {
  /** PEP 440's `1!`, or empty. */
  epoch: string;
  /** Three at least. */
  numbers: [major: number, minor: number, patch: number, ...more: number[]];
  /** It comes before the final version of these numbers. */
  isEarly: boolean;
}

export interface VersionScheme {
  /** Whether the scheme's own definition allows a leading `v`. */
  allowsPrefix: boolean;
  /**
   * The version without a leading `v`, or undefined if the text is none. Other methods take only
   * such versions.
   */
  clean(text: string): string | undefined;
  /** Why `clean` refuses a text, with the setting that would allow it. */
  explain(text: string): string;
  compare(a: string, b: string): number;
  /**
   * Whether the documents let a final release absorb it. The config has a say in that, and none in
   * `isEarly`.
   */
  isPrerelease(version: string): boolean;
  parts(version: string): VersionParts;
}
