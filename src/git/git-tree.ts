import path from 'node:path';
import { LIMITS } from '../base/limits.js';
import { sortByName } from '../base/order.js';
import { isWithin, relativePath } from '../files/paths.js';
import {
  type Read,
  refuseIrregularFile,
  refuseLargeFile,
  refuseOutsider,
  Tree,
  type TreeEntry,
} from '../files/tree.js';
import { readBlobs } from './blobs.js';
import type { Repository } from './repository.js';

const MAX_LINKS = 40;

interface Item {
  kind: 'file' | 'folder' | 'link';
  object: string;
}

function toEntry(name: string, { kind }: Item): TreeEntry {
  return {
    name,
    isFile: () => kind === 'file',
    isDirectory: () => kind === 'folder',
    isSymbolicLink: () => kind === 'link',
  };
}

/** A project's files at a commit. Nothing is checked out: one `ls-tree` lists them all. */
export class GitTree extends Tree {
  /** By the path from the root, which is itself ''. */
  private readonly items = new Map<string, Item>([['', { kind: 'folder', object: '' }]]);
  private readonly children = new Map<string, TreeEntry[]>();
  /** By object name: the bytes, or the size of one that is too large to fetch. */
  private readonly blobs = new Map<string, Buffer | number>();

  constructor(
    private readonly repository: Repository,
    commit: string,
  ) {
    super(repository.root);
    // It lists the working folder, which a commit from before the project lacks.
    const listing = repository.run('ls-tree', '-r', '-t', '-z', commit);
    for (const [, mode, object = '', file = ''] of listing.matchAll(
      /(\d+) \w+ (\w+)\t([^\0]+)\0/g,
    )) {
      const kind = mode === '120000' ? 'link' : mode?.startsWith('100') ? 'file' : 'folder';
      // The folders up to the project's own are listed as ../ and ./
      if (!file.endsWith('/')) this.add(file, { kind, object });
    }
  }

  private add(file: string, item: Item): void {
    this.items.set(file, item);
    const slash = file.lastIndexOf('/');
    const folder = file.slice(0, Math.max(0, slash));
    const siblings = this.children.get(folder) ?? [];
    siblings.push(toEntry(file.slice(slash + 1), item));
    this.children.set(folder, siblings);
  }

  /** Every file, with its path from the root. */
  listFiles(): string[] {
    return [...this.items].filter(([, { kind }]) => kind !== 'folder').map(([file]) => file);
  }

  /** Fetches files in one go, so that reading each costs no process. Paths are from the root. */
  prefetch(files: readonly string[]): void {
    const objects = files
      .flatMap((file) => this.items.get(file) ?? [])
      .filter(({ kind, object }) => kind !== 'folder' && !this.blobs.has(object))
      .map(({ object }) => object);
    for (const [object, blob] of readBlobs(this.repository, objects)) this.blobs.set(object, blob);
  }

  private fetch(file: string): Buffer | number | undefined {
    this.prefetch([file]);
    return this.blobs.get(this.items.get(file)?.object ?? '');
  }

  /** The path from the root, with links followed; undefined if it leads outside, or in a circle. */
  private resolve(target: string, links = 0): string | undefined {
    if (!isWithin(this.root, target) || links > MAX_LINKS) return undefined;
    const parts = relativePath(this.root, target).split('/');
    for (const index of parts.keys()) {
      const reached = parts.slice(0, index + 1).join('/');
      if (this.items.get(reached)?.kind !== 'link') continue;
      const link = String(this.fetch(reached));
      return this.resolve(
        path.resolve(this.root, reached, '..', link, ...parts.slice(index + 1)),
        links + 1,
      );
    }
    return parts.join('/');
  }

  contains(target: string): boolean {
    return this.resolve(target) !== undefined;
  }

  inspect(target: string): ReturnType<Tree['inspect']> {
    const file = this.resolve(target);
    const kind = file === undefined ? undefined : this.items.get(file)?.kind;
    return kind === 'link' ? undefined : kind;
  }

  list(folder: string): TreeEntry[] {
    const resolved = this.resolve(folder);
    const entries = resolved === undefined ? [] : (this.children.get(resolved) ?? []);
    return sortByName([...entries]);
  }

  readBytes(file: string, maxBytes: number = LIMITS.fileBytes): Read<Buffer> {
    const resolved = this.resolve(file);
    if (resolved === undefined) return refuseOutsider(file);
    if (this.items.get(resolved)?.kind === 'folder') return refuseIrregularFile(file);
    const blob = this.fetch(resolved);
    const isTooLarge = typeof blob === 'number' || (blob !== undefined && blob.length > maxBytes);
    return isTooLarge ? refuseLargeFile(file, maxBytes) : blob;
  }

  /** Whoever reads one listed file reads its neighbours too. */
  peekListed(file: string, maxBytes?: number): Read<Buffer> {
    const relative = relativePath(this.root, file);
    if (!this.blobs.has(this.items.get(relative)?.object ?? '')) {
      const folder = path.posix.dirname(relative);
      this.prefetch(this.list(path.dirname(file)).map(({ name }) => path.posix.join(folder, name)));
    }
    return this.readBytes(file, maxBytes);
  }
}
