// Preloaded into the command. As it ends, it saves what V8 has compiled of each file.
const fs = require('node:fs');
const vm = require('node:vm');

vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    if (!options?.filename) return;
    process.on('exit', () =>
      fs.writeFileSync(`${options.filename}.cache`, this.createCachedData()),
    );
  }
};
