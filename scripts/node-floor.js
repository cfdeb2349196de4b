// Each list holds the least version of a major line. The last also stands for all later lines.

/** As "engines" in package.json. */
export const COMMAND_NODE = ['20.12'];
/** What Vite and Vitest both take. */
export const TEST_NODE = ['20.19', '22.12', '24.0'];

/**
 * Ends the process on a Node that is too old. The command starts with this function's text, so it
 * must stand alone.
 */
export function requireNode(floors, subject) {
  const [major, minor] = process.versions.node.split('.').map(Number);
  const lines = floors.map((floor) => floor.split('.').map(Number));
  const isEnough =
    major > lines[lines.length - 1][0] ||
    lines.some((line) => major === line[0] && minor >= line[1]);
  if (isEnough) return;
  const wanted = floors.map((floor) => `${floor}+`).join(' or ');
  const found = `${process.execPath} is ${process.versions.node}`;
  console.error(`error: ${subject} needs Node ${wanted}, but ${found}; install a newer Node`);
  process.exit(5);
}
