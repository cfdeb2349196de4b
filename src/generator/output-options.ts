import type { ChangelogFormat } from './formats/format-table.js';

export interface OutputOptions {
  /**
   * One file, from the project's root, instead of the configured ones. With `-` the result holds
   * the text.
   */
  output?: string | undefined;
  outputFormat?: ChangelogFormat | undefined;
  onlyLatest?: boolean | undefined;
  /** Compatible Markdown without anchors. */
  outputNoSectionIds?: boolean | undefined;
  /** A .rst or .md file, from the project's root, instead of the configured one. */
  portingGuide?: string | undefined;
}
