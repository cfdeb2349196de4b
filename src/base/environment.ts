/** Variables by name, as `process.env` has them. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Windows ignores the case of names, and has `Path`. A copy of `process.env` forgets the former. */
export function readVariable(
  env: Environment,
  name: string,
  platform: string = process.platform,
): string | undefined {
  if (env[name] !== undefined || platform !== 'win32') return env[name];
  return Object.entries(env).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
}
