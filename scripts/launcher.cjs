// The command's first file. It loads the others with V8's code cache, which spares parsing them.
// V8 passes over a cache that another Node has made, so the source is always given too.
/* global SHORT_COMMANDS */
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const modules = new Map();

// Touching fresh memory is most of the time to read a file, so all are read into the same.
const scratch = Buffer.allocUnsafeSlow(2 ** 21);

/** The bytes last only until the next call. */
function peek(filename) {
  const descriptor = fs.openSync(filename, 'r');
  try {
    const length = fs.readSync(descriptor, scratch, 0, scratch.length, 0);
    const isWhole = length === fs.fstatSync(descriptor).size;
    return isWhole ? scratch.subarray(0, length) : fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function readCache(filename) {
  try {
    return peek(`${filename}.cache`);
  } catch {
    return undefined;
  }
}

/** `name` is one of Node's modules, or a path from this folder. */
function load(name) {
  if (!name.startsWith('./')) return require(name);
  if (modules.has(name)) return modules.get(name).exports;
  const filename = path.join(__dirname, 'command', name);
  // The build writes ASCII only.
  const source = peek(filename).toString('latin1');
  const script = new vm.Script(source, { filename, cachedData: readCache(filename) });
  const loaded = { exports: {} };
  modules.set(name, loaded);
  script.runInThisContext()(loaded.exports, load, loaded);
  return loaded.exports;
}

// Each of these has a file of its own.
const [, , command] = process.argv;
load(`./${SHORT_COMMANDS.split(' ').includes(command) ? command : 'main'}.js`);
