// A folder in which the built command runs.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const REPOSITORY = path.resolve(__dirname, '../..');
const COMMAND = path.join(REPOSITORY, 'dist/fraglog.cjs');
const EXAMPLE = path.join(REPOSITORY, 'example');
const RELEASE = ['release', '--version', 'auto', '--bump', '--date', '2026-03-04'];

class Project {
  constructor(root, files = {}) {
    this.root = root;
    // Neither git nor Ansible is found, on either system.
    this.env = { PATH: root, HOME: root, SystemRoot: process.env.SystemRoot };
    fs.mkdirSync(root, { recursive: true });
    this.write(files);
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), text);
    }
    return this;
  }

  copy(source, name = '.') {
    fs.cpSync(source, this.path(name), { recursive: true });
    return this;
  }

  run(args, env = {}) {
    const options = { cwd: this.root, env: { ...this.env, ...env }, encoding: 'utf8' };
    return spawnSync(process.execPath, [COMMAND, ...args], options);
  }
}

module.exports = { COMMAND, EXAMPLE, Project, RELEASE };
