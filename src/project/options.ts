// What a caller may ask of a project. It is part of the library's types, so it imports nothing.

export interface ProjectOptions {
  /** Where the search for the project starts. The default is the working folder. */
  cwd?: string | undefined;
  /** Warnings count as errors. */
  strict?: boolean | undefined;
  isCollection?: boolean | undefined;
  collectionNamespace?: string | undefined;
  collectionName?: string | undefined;
  collectionFlatmap?: boolean | undefined;
}

export interface Refresh {
  plugins?: 'allow-removal' | 'prevent-removal' | undefined;
  fragments?: 'with-archives' | 'without-archives' | undefined;
}
