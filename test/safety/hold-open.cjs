// Preloaded into the command, to stand in for Windows and a program that holds files open. The file
// that HELD names is never let go. Without HELD, each step on a file is refused the first time.
const fs = require('node:fs');
const path = require('node:path');

const { HELD } = process.env;
const CODES = { open: 'EBUSY', rename: 'EPERM', unlink: 'EACCES' };
const refused = new Set();

Object.defineProperty(process, 'platform', { value: 'win32' });

function isRefused(name, [file, flags]) {
  if (!String(file).startsWith(process.cwd())) return false;
  // Most programs let others read, which only an open with numeric flags may rule out.
  if (HELD) return path.basename(file) === HELD && flags !== 'r';
  const step = `${name} ${file} ${flags}`;
  return !refused.has(step) && refused.add(step);
}

for (const [name, code] of Object.entries(CODES)) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    if (isRefused(name, args)) throw Object.assign(new Error(code), { code, syscall: name });
    return real(...args);
  };
}
