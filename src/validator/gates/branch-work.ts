import path from 'node:path';
import { findOwningPlugin } from '../../collector/names.js';
import { collectPlugins } from '../../collector/collect.js';
import { jinjaNames } from '../../collector/python/jinja-names.js';
import { withoutDocumentation } from '../../collector/python/without-documentation.js';
import { groupBy } from '../../base/order.js';
import { salvageFile } from '../../base/problem.js';
import { readStats } from '../../files/folder.js';
import { type SourceFile, makeSource } from '../../base/source.js';
import type { PathChange } from '../../git/branch.js';
import { itemKey } from '../../model/changes.js';
import type { Repository } from '../../git/repository.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../model/plugin-types.js';
import type { NewContent } from '../../ansible/rules/new-content.js';
import type { Workspace } from '../../project/workspace.js';

/** The work in hand, set against its merge base. */
export interface Branch {
  workspace: Workspace;
  content: BranchContent;
  changes: PathChange[];
}

/** Looks into the files that a branch changed, as they are now and as they were at its base. */
export class BranchContent {
  constructor(
    private readonly workspace: Workspace,
    private readonly repository: Repository,
    private readonly base: string,
  ) {}

  now(file: string): SourceFile {
    const { root, folder } = this.workspace.project;
    return salvageFile(folder.read(path.join(root, file))) ?? makeSource(path.join(root, file));
  }

  before(file: string | undefined): SourceFile | undefined {
    return file === undefined ? undefined : salvageFile(this.repository.read(this.base, file));
  }

  ownerOf(file: string): { type: string; name: string } | undefined {
    const { tree } = this.workspace;
    return tree && findOwningPlugin(tree.kind, file);
  }

  /** Whether a plugin's code is what it was, with only DOCUMENTATION, EXAMPLES or RETURN changed. */
  isDocumentationOnly({ status, path: file }: PathChange): boolean {
    if (status !== 'modified' || !file.endsWith('.py') || !this.ownerOf(file)) return false;
    const [before, now] = [this.before(file)?.text, this.now(file).text];
    const code = (text: string): string => withoutDocumentation(text.replace(/\r\n?/g, '\n'));
    return Boolean(before && now && code(before) === code(now));
  }

  /** Git sees a move only once it is staged. Before that it is a deleted file, and a new one with the same text. */
  withUnstagedMoves(changes: PathChange[]): PathChange[] {
    const plugins = changes.filter(({ path: file }) => this.ownerOf(file));
    if (!plugins.some(({ status }) => status === 'added')) return changes;
    const gone = new Map<string, string>();
    for (const { status, path: file } of plugins) {
      const text = status === 'deleted' && this.before(file)?.text;
      if (text) gone.set(text, file);
    }
    const marked = changes.map((change): PathChange => {
      const before =
        change.status === 'added' && gone.size > 0
          ? gone.get(this.now(change.path).text)
          : undefined;
      return before === undefined ? change : { status: 'renamed', path: change.path, before };
    });
    const moved = new Set(marked.map(({ status, before }) => status === 'renamed' && before));
    return marked.filter(({ status, path: file }) => !(status === 'deleted' && moved.has(file)));
  }

  /** Filters and tests are named by their code, so the new ones are those that the changed files did not offer before. */
  private newJinjaPlugins(changes: PathChange[]): Omit<NewContent, 'plugin'>[] {
    const old = new Set<string>();
    const offered: Omit<NewContent, 'plugin'>[] = [];
    for (const change of changes) {
      const owner = change.path.endsWith('.py') ? this.ownerOf(change.path) : undefined;
      const type = owner?.type;
      if (!owner || (type !== 'filter' && type !== 'test')) continue;
      for (const name of jinjaNames(this.before(change.before)?.text ?? '', type))
        old.add(itemKey({ type, name }));
      const file = this.now(change.path);
      const names = jinjaNames(file.text, type);
      const isComputed =
        names.length === 0 && change.status === 'added' && file.text.includes(`def ${type}s`);
      for (const name of isComputed ? [owner.name] : names) offered.push({ type, name, file });
    }
    return offered.filter((item) => !old.has(itemKey(item)));
  }

  private newByFileName(changes: PathChange[]): Omit<NewContent, 'plugin'>[] {
    const { folder, root } = this.workspace.project;
    const isAlias = (file: string): boolean =>
      folder
        .list(path.dirname(path.join(root, file)))
        .some((entry) => entry.isSymbolicLink() && entry.name === path.basename(file));
    const added = changes.flatMap(({ status, path: file }) => {
      const owner = status === 'added' ? this.ownerOf(file) : undefined;
      const isAnnounceable =
        owner &&
        [...PLUGIN_TYPES, ...OBJECT_TYPES].includes(owner.type) &&
        !['filter', 'test'].includes(owner.type);
      return isAnnounceable && readStats(path.join(root, file)) && !isAlias(file)
        ? [{ ...owner, file }]
        : [];
    });
    if (added.length === 0) return [];
    const atBase = this.repository.fields('ls-tree', '-r', '-z', '--name-only', this.base);
    const moved = changes.filter(({ status }) => status === 'renamed').map((change) => change.path);
    // A new role may take a file over from another one, but a plugin whose file was moved is not new.
    const old = new Set(
      [...atBase, ...moved.filter((file) => this.ownerOf(file)?.type !== 'role')]
        .flatMap((file) => this.ownerOf(file) ?? [])
        .map(itemKey),
    );
    return [...groupBy(added, itemKey)]
      .filter(([key]) => !old.has(key))
      .map(([, [first]]) => ({ ...first!, file: this.now(first!.file) }));
  }

  newContent(changes: PathChange[]): NewContent[] {
    const { tree } = this.workspace;
    const items = [...this.newByFileName(changes), ...this.newJinjaPlugins(changes)];
    if (!tree || items.length === 0) return [];
    const types = new Set(items.map(({ type }) => type));
    const { plugins } = collectPlugins(tree, { byName: (type) => types.has(type) });
    const byKey = new Map(
      plugins.map((plugin) => [
        itemKey({ type: plugin.type, name: plugin.name.split('.').at(-1)! }),
        plugin,
      ]),
    );
    return items.map((item) => ({ ...item, plugin: byKey.get(itemKey(item)) }));
  }
}
