import path from 'node:path';
import { FILE_START, isProblem } from '../../base/problem.js';
import { decodePython } from '../../collector/python/read-python.js';
import { decode } from '../../files/encoding.js';
import { Folder } from '../../files/folder.js';
import { refuseMissingFile } from '../../files/tree.js';
import { scanConfig } from './ansible-config.js';
import type { FileKind } from './file-kinds.js';
import { FileScan } from './file-scan.js';
import { scanIniInventory } from './inventories.js';
import { scanTemplate } from './jinja-uses.js';
import type { SearchedPath } from './list-files.js';
import { scanPython } from './module-utils.js';
import type { Shadows } from './own-plugins.js';
import { Owners } from './owners.js';
import type { Scope } from './resolve-name.js';
import type { KnownPlugins } from './use.js';
import { PLUGIN_VARIABLES, type WatchedVariables } from './watched-variables.js';
import { findFirstContent, scanYaml } from './yaml-uses.js';

/** What a file of a format must hold to be worth decoding. */
const NEEDED = {
  python: 'module_utils',
  template: '{',
  inventory: 'ansible_',
  yaml: '',
  config: '',
};

const VAULT = '$ANSIBLE_VAULT;';

function mayHoldUse(bytes: Buffer, { format }: FileKind, watched: WatchedVariables): boolean {
  if (bytes.toString('latin1', 0, VAULT.length) === VAULT) return true;
  const isUtf16 = bytes.length > 1 && bytes.readUInt16BE(0) >= 0xfeff;
  if (isUtf16) return true;
  if (watched.names.size > 0) return watched.pattern.test(bytes.toString('latin1'));
  return bytes.includes(NEEDED[format]) && (NEEDED[format] === '' || !bytes.includes(0));
}

/** Reads one file after another, each by its kind. */
export class FileScanner {
  readonly #owners = new Owners();
  readonly #disk = new Folder(path.parse(path.resolve()).root);

  constructor(
    private readonly names: KnownPlugins,
    private readonly shadows: Shadows,
    private readonly variables = PLUGIN_VARIABLES,
  ) {}

  /** A scanner that opens only the files that may set these variables. */
  watch(variables: WatchedVariables): FileScanner {
    return new FileScanner(this.names, this.shadows, variables);
  }

  /** `inherited` is the `collections:` of the task that includes the file. */
  scan(
    listed: SearchedPath,
    kind: FileKind,
    inherited: readonly string[] = [],
  ): FileScan | undefined {
    const bytes = this.#disk.peekListed(listed.path) ?? refuseMissingFile(listed.path);
    if (Buffer.isBuffer(bytes) && !mayHoldUse(bytes, kind, this.variables)) return undefined;
    const decoder = kind.format === 'python' ? decodePython : decode;
    const read = Buffer.isBuffer(bytes) ? decoder(listed.path, bytes) : bytes;
    const own =
      kind.format === 'yaml' ? this.#owners.findCollection(path.dirname(listed.path)) : undefined;
    const scope: Scope = {
      names: this.names,
      isShadowed: (type, name) => this.shadows(listed.path, type, name),
      own,
      variables: this.variables,
    };
    if (isProblem(read) && (read.file.text === '' || kind.format === 'yaml')) {
      if (kind.format === 'inventory') return undefined;
      const scan = new FileScan(read.file, scope);
      scan.skip(read.range, read.message);
      return scan;
    }
    // Names are ASCII, so a stray byte in a template or a comment hides none.
    const scan = new FileScan(isProblem(read) ? read.file : read, scope);
    const listedByRole = kind.role ? this.#owners.listRoleCollections(kind.role) : [];
    const search = { own: own ? [own.name] : [], collections: [...listedByRole, ...inherited] };
    if (scan.file.text.startsWith(VAULT)) {
      scan.skip(FILE_START, 'the file is encrypted with ansible-vault');
    } else if (kind.format === 'config') scanConfig(scan);
    else if (kind.format === 'python') scanPython(scan);
    else if (kind.format === 'template') scanTemplate(scan);
    else if (kind.format === 'yaml') scanYaml(scan, kind.place, search);
    else if (this.variables.pattern.test(scan.file.text) && !scan.file.text.startsWith('#!')) {
      const isYaml = /^(?:[\w.-]+:(?:\s|$)|\{)/.test(findFirstContent(scan.file.text));
      if (isYaml) scanYaml(scan, kind.place, search);
      else scanIniInventory(scan);
    }
    return scan;
  }
}
