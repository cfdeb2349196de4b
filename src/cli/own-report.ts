import fs from 'node:fs';

const OUTPUT_DESCRIPTORS = [1, 2];

function identify(read: () => fs.BigIntStats): string | undefined {
  try {
    const stats = read();
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether the shell sends this run's output to a file. It creates that file before fraglog starts.
 */
export function receivesOutput(file: string): boolean {
  const identity = identify(() => fs.lstatSync(file, { bigint: true }));
  return (
    identity !== undefined &&
    OUTPUT_DESCRIPTORS.some(
      (descriptor) => identify(() => fs.fstatSync(descriptor, { bigint: true })) === identity,
    )
  );
}
