/** Plain data, as JSON holds it. */
export type Value = string | number | boolean | null | Value[] | { [key: string]: Value };
