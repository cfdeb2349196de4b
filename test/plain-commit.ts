// Most tests start with a commit or two of plain files. Writing what `git init`, `add` and `commit`
// would write spares their processes. git/plain-commit.test.ts holds it against git.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { deflateSync } from 'node:zlib';

const CONFIG = `[core]
repositoryformatversion = 0
filemode = ${process.platform !== 'win32'}
logallrefupdates = true
[user]
name = Test
email = test@example.com
[maintenance]
auto = false
`;

type Entry = { name: string; mode: string; id: Buffer };

const hash = (bytes: Buffer) => createHash('sha1').update(bytes).digest();
const join = (parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export function initRepository(root: string, config = CONFIG) {
  for (const folder of ['objects/info', 'objects/pack', 'refs/heads', 'refs/tags'])
    fs.mkdirSync(path.join(root, '.git', folder), { recursive: true });
  fs.writeFileSync(path.join(root, '.git/HEAD'), 'ref: refs/heads/main\n');
  fs.writeFileSync(path.join(root, '.git/config'), config);
}

function saveObject(root: string, type: string, content: Buffer) {
  const bytes = join([`${type} ${content.length}\0`, content]);
  const id = hash(bytes);
  const file = path.join(root, '.git/objects', id.toString('hex').replace(/^../, '$&/'));
  if (fs.existsSync(file)) return id;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, deflateSync(bytes, { level: 0 }));
  return id;
}

/** `files` are in git's order, so that each folder's lie together. */
function saveTree(root: string, files: Entry[]): Buffer {
  const parts: (string | Buffer)[] = [];
  for (const top of new Set(files.map(({ name }) => name.replace(/\/.*/, '/')))) {
    const own = files.find(({ name }) => name === top);
    const inner = files
      .filter(({ name }) => name.startsWith(top))
      .map((file) => ({ ...file, name: file.name.slice(top.length) }));
    if (own) parts.push(`${own.mode} ${top}\0`, own.id);
    else parts.push(`40000 ${top.slice(0, -1)}\0`, saveTree(root, inner));
  }
  return saveObject(root, 'tree', join(parts));
}

/** An entry of an index of version 2. */
function describeInIndex(root: string, { name, mode, id }: Entry) {
  const { ctimeNs, mtimeNs, dev, ino, uid, gid, size } = fs.statSync(path.join(root, name), {
    bigint: true,
  });
  const times = [ctimeNs, mtimeNs].flatMap((time) => [time / 10n ** 9n, time % 10n ** 9n]);
  const bytes = Buffer.alloc((62 + name.length + 8) & ~7);
  [...times, dev, ino, BigInt(`0o${mode}`), uid, gid, size].forEach((number, index) =>
    bytes.writeUInt32BE(Number(BigInt.asUintN(32, number)), index * 4),
  );
  id.copy(bytes, 40);
  bytes.writeUInt16BE(name.length, 60);
  bytes.write(name, 62);
  return bytes;
}

/** The file of the current branch, unless git would do more than commit on it. */
function findPlainBranch(root: string) {
  const inGit = (name: string) => path.join(root, '.git', name);
  const unusual = ['hooks', 'info', 'modules', 'packed-refs', 'MERGE_HEAD'];
  if (!fs.statSync(inGit('.')).isDirectory() || unusual.some((name) => fs.existsSync(inGit(name))))
    return undefined;
  const branch = /^ref: (.*)/.exec(fs.readFileSync(inGit('HEAD'), 'utf8'))?.[1];
  return branch && fs.readFileSync(inGit('config'), 'utf8') === CONFIG ? inGit(branch) : undefined;
}

/** Returns false, with nothing written, where there is more to it than plain files. */
export function writePlainCommit(root: string, names: string[], message: string) {
  const stats = names.map((name) => fs.lstatSync(path.join(root, name)));
  const isPlain = (name: string, index: number) =>
    /^[ -~]+$/.test(name) && !/(?:^|\/)\.git(?!hub\/)/.test(name) && stats[index]!.isFile();
  const branch = findPlainBranch(root);
  if (!branch || !names.every(isPlain) || !/^\S(?:.*\S)?$/.test(message)) return false;
  const parent = fs.existsSync(branch) ? `parent ${fs.readFileSync(branch, 'utf8')}` : '';
  const files = names.map((name, index) => ({
    name,
    mode: stats[index]!.mode & 0o100 ? '100755' : '100644',
    id: saveObject(root, 'blob', fs.readFileSync(path.join(root, name))),
  }));
  const person = `Test <test@example.com> ${Math.floor(Date.now() / 1000)} +0000`;
  const text = `tree ${saveTree(root, files).toString('hex')}\n${parent}author ${person}\ncommitter ${person}\n\n${message}\n`;
  const commit = saveObject(root, 'commit', Buffer.from(text)).toString('hex');
  fs.writeFileSync(branch, `${commit}\n`);
  const head = join(['DIRC', Buffer.alloc(8)]);
  head.writeUInt32BE(2, 4);
  head.writeUInt32BE(files.length, 8);
  const index = join([head, ...files.map((file) => describeInIndex(root, file))]);
  fs.writeFileSync(path.join(root, '.git/index'), join([index, hash(index)]));
  return true;
}
