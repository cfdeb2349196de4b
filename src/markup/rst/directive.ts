/** Lines `at` to `end`, the first of which starts with `headLength` characters of `.. name::`. */
export interface Directive {
  name: string;
  at: number;
  end: number;
  headLength: number;
  /** The name that it defines, in `.. |name| replace::`. */
  substitution: string | undefined;
}
