import path from 'node:path';
import { isProblem, type Problem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { dropQualifiers } from '../model/changes.js';
import { type Documentation, type PluginFacts, pythonDocumentation } from './documentation.js';
import { findDocFragmentsFolder, type PluginTree } from './layout.js';
import { listTree } from './listing.js';
import { type Assignment, buildAssignmentPatterns, findAssignments } from './python/assignments.js';
import { readPython } from './python/read-python.js';
import { unreadable } from './unreadable.js';

interface FragmentFile {
  file: SourceFile;
  sections: Map<string, Assignment>;
}

const SECTIONS = buildAssignmentPatterns('[A-Z_][A-Z\\d_]*', 'indented');
const BUILTIN = 'ansible.builtin.';

/**
 * The project's own documentation fragments, each read when first needed. Those of others are
 * passed over.
 */
export class DocFragments {
  readonly #files = new Map<string, FragmentFile | undefined>();
  readonly #fragments = new Map<string, Documentation | undefined>();

  constructor(
    private readonly tree: PluginTree,
    private readonly problems: Problem[],
  ) {}

  /** Fills in what the documentation leaves to the fragments that it extends. */
  complete(own: Documentation): PluginFacts {
    let { description, versionAdded, deprecated } = own;
    for (const name of own.fragments) {
      if (!this.#fragments.has(name)) this.#fragments.set(name, this.#read(name));
      const fragment = this.#fragments.get(name);
      description ??= fragment?.description;
      versionAdded ??= fragment?.versionAdded;
      deprecated ??= fragment?.deprecated;
    }
    return { description, versionAdded, deprecated };
  }

  /** Every version_added that a plugin could inherit. */
  offeredVersions(): string[] {
    const top = findDocFragmentsFolder(this.tree.kind);
    return listTree(this.tree.files, top)
      .flatMap(({ folder, files }) =>
        files
          .filter(({ name }) => name.endsWith('.py'))
          .map(({ name }) => path.join(this.tree.files.root, folder, name)),
      )
      .map((location) => readPython(this.tree.files, location))
      .flatMap((file) =>
        file && !isProblem(file) && file.text.includes('version_added') ? [file] : [],
      )
      .flatMap((file) =>
        findAssignments(file.text, SECTIONS).map((section) => pythonDocumentation(file, section)),
      )
      .flatMap((section) => (isProblem(section) ? [] : (section?.versionAdded ?? [])));
  }

  #localName(name: string): string | undefined {
    const { kind, collection } = this.tree;
    if (name.startsWith(BUILTIN)) {
      return kind === 'collection' ? undefined : name.slice(BUILTIN.length);
    }
    if (kind !== 'collection') return name;
    return collection && !name.startsWith(`${collection}.`)
      ? undefined
      : name.split('.').slice(2).join('.');
  }

  #read(name: string): Documentation | undefined {
    const { file, section } = this.findSection(name) ?? {};
    // Ansible imports fragments, so a computed one is no mistake.
    return file && section?.value ? this.#noted(pythonDocumentation(file, section)) : undefined;
  }

  /** The last part of a name is the file, or else a section of the file before it. */
  findSection(name: string): { file: SourceFile; section: Assignment | undefined } | undefined {
    const parts = this.#localName(name)?.split('.');
    if (!parts?.every((part) => /^[\w-]+$/.test(part))) return undefined;
    const whole = this.#file(parts);
    const source = whole ?? (parts.length > 1 ? this.#file(parts.slice(0, -1)) : undefined);
    const section = source?.sections.get(
      whole ? 'DOCUMENTATION' : dropQualifiers(name).toUpperCase(),
    );
    return source && { file: source.file, section };
  }

  #file(parts: string[]): FragmentFile | undefined {
    const relative = `${findDocFragmentsFolder(this.tree.kind)}/${parts.join('/')}.py`;
    if (!this.#files.has(relative)) {
      const file = this.#noted(
        readPython(this.tree.files, path.join(this.tree.files.root, relative)),
      );
      const sections = new Map(
        findAssignments(file?.text ?? '', SECTIONS).map((section) => [section.name, section]),
      );
      this.#files.set(relative, file && { file, sections });
    }
    return this.#files.get(relative);
  }

  #noted<Value extends object>(result: Value | Problem | undefined): Value | undefined {
    if (!isProblem(result)) return result;
    this.problems.push(unreadable(result));
    return undefined;
  }
}
