// Preloaded into the command. It counts the calls that change files, and disturbs the one that FAULT_AT names:
// FAULT is `kill`, `hold` (wait until standard input closes) or an error code. Without FAULT_AT it reports the calls.
const fs = require('node:fs');

const { FAULT, FAULT_AT } = process.env;
const { readSync, writeSync } = fs;
const CHANGES = [
  'fchmod',
  'fchown',
  'fsync',
  'mkdir',
  'mkdtemp',
  'rename',
  'rm',
  'rmdir',
  'unlink',
];
const calls = [];
let isNested = false;

function disturb(name) {
  if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
  if (FAULT !== 'hold') throw Object.assign(new Error(FAULT), { code: FAULT, syscall: name });
  writeSync(2, 'holding\n');
  readSync(0, Buffer.alloc(1));
}

function watch(name, changesFiles = () => true) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    if (isNested || !changesFiles(...args)) return real(...args);
    isNested = true;
    try {
      if (calls.push(name) === Number(FAULT_AT)) {
        const isTorn = name.startsWith('write') && FAULT !== 'hold';
        if (isTorn) real(args[0], args[1].slice(0, args[1].length >> 1));
        disturb(name);
      }
      return real(...args);
    } finally {
      isNested = false;
    }
  };
}

for (const name of CHANGES) watch(name);
watch('open', (_file, flags) => /[wa+]/.test(flags));
watch('write', (descriptor) => descriptor > 2);
watch('writeFile');
if (!FAULT_AT) process.on('exit', () => writeSync(2, `calls: ${calls.join(' ')}\n`));
