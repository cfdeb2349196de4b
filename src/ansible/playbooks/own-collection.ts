/** A collection whose own files are searched. */
export interface OwnCollection {
  name: string;
  root: string;
  /** The names of its modules and action plugins. */
  modules: Set<string>;
}
