// Preloaded into the command. It counts the steps that change files or start git, and disturbs the
// one that FAULT_AT names. FAULT is `kill`, `hold` (wait until standard input closes) or an error
// code. Without FAULT_AT it reports the steps, and with SNAPSHOTS it copies the working folder there
// before each, as a kill at that moment would leave it.
const childProcess = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const { FAULT, FAULT_AT, SNAPSHOTS } = process.env;
const { readSync, writeSync } = fs;
const CHANGES = [
  'fchmod',
  'fchown',
  'fsync',
  'link',
  'mkdir',
  'mkdtemp',
  'rename',
  'rm',
  'rmdir',
  'unlink',
];
/** After one of these, the copy before it still holds. */
const KEEP_CONTENT = ['fchmod', 'fchown', 'fsync'];
const calls = [];
let isNested = false;

/** With the times of the files. Git never changes an object, so a link serves for those. */
function copyFolder(from, to) {
  fs.mkdirSync(to);
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, copy] = [from, to].map((folder) => `${folder}/${entry.name}`);
    if (entry.isDirectory()) copyFolder(source, copy);
    else if (source.startsWith('./.git/objects/')) fs.linkSync(source, copy);
    else {
      const { atimeMs, mtimeMs } = fs.statSync(source);
      fs.copyFileSync(source, copy);
      fs.utimesSync(copy, atimeMs / 1000, mtimeMs / 1000);
    }
  }
}

function disturb(name) {
  if (SNAPSHOTS) {
    if (KEEP_CONTENT.includes(calls.at(-2))) return;
    return copyFolder('.', path.join(SNAPSHOTS, String(calls.length)));
  }
  if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
  if (FAULT !== 'hold') throw Object.assign(new Error(FAULT), { code: FAULT, syscall: name });
  writeSync(2, 'holding\n');
  readSync(0, Buffer.alloc(1));
}

/** A write is disturbed halfway. */
function tear(name, real, [target, data, options]) {
  const half = data.length >> 1;
  real(target, data.slice(0, half), options);
  disturb(name);
  if (typeof target === 'string') return real(target, data);
  return half + real(target, data.slice(half));
}

function watch(owner, key, isStep = () => true) {
  const real = owner[key];
  const name = key.replace(/Sync$/, '');
  owner[key] = (...args) => {
    if (isNested || !isStep(...args)) return real(...args);
    isNested = true;
    try {
      const isDue = calls.push(name) === Number(FAULT_AT) || SNAPSHOTS;
      if (isDue && name.startsWith('write')) return tear(name, real, args);
      if (isDue) disturb(name);
      return real(...args);
    } finally {
      isNested = false;
    }
  };
}

for (const name of CHANGES) watch(fs, `${name}Sync`);
watch(fs, 'openSync', (_file, flags) => /[wa+]/.test(flags));
watch(fs, 'writeSync', (descriptor) => descriptor > 2);
watch(fs, 'writeFileSync');
watch(childProcess, 'spawn');
if (!FAULT_AT) process.on('exit', () => writeSync(2, `calls: ${calls.join(' ')}\n`));
