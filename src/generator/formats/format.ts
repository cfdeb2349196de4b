import type { DocumentSyntax } from '../existing/syntax.js';
import type { ReleaseDocument } from '../release-document.js';
import type { Writer } from '../writers/writer.js';

export interface ChangelogStyle {
  /** `markdown_style: clean`. */
  isClean: boolean;
  /** `layout: keep-a-changelog`. */
  isFormatted: boolean;
  hasAnchors: boolean;
}

interface Named<Name extends string> {
  name: Name;
  /** Of the files that ask for it, in lower case and with the dot. */
  extensions: readonly string[];
}

/** A format for people to read, in which a changelog can be kept too. */
export interface TextFormat<Name extends string = string> extends Named<Name> {
  kind: 'text';
  /** For notes and guides. */
  writer: Writer;
  chooseChangelogWriter: (style: ChangelogStyle) => Writer;
  syntax: DocumentSyntax;
}

/** A document that goes into the template `page`. */
export interface PageFormat<Name extends string = string> extends Named<Name> {
  kind: 'page';
  createWriter: () => Writer & { finish: (text: string) => string };
  escape: (text: string) => string;
}

/** The document model itself. */
export interface DataFormat<Name extends string = string> extends Named<Name> {
  kind: 'data';
  serialize: (document: ReleaseDocument) => string;
}
