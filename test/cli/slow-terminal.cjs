// A preload that lets standard error pass for a terminal, in a run that takes a second for each step.
const fs = require('node:fs');

const { fstatSync } = fs;
const { stderr } = process;
Object.assign(stderr, { isTTY: true, columns: 80 });
fs.fstatSync = (descriptor, ...rest) =>
  Object.assign(
    fstatSync(descriptor, ...rest),
    descriptor === 2 && { isCharacterDevice: () => true },
  );
let seconds = 0;
process.uptime = () => (seconds += 1);
