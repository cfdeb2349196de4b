import path from 'node:path';
import { once } from '../../base/once.js';
import { FILE_START, isProblem, type Problem } from '../../base/problem.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import { itemKey } from '../../model/changes.js';
import { describe, getPairs, getText, getValue, isNull, type YamlNode } from '../../yaml/node.js';
import { parseLeniently } from '../../yaml/read/parse-yaml.js';
import { DocFragments } from '../doc-fragments.js';
import { listExtended, parseDeprecation } from '../documentation.js';
import type { PluginTree } from '../layout.js';
import { findAssignments } from '../python/assignments.js';
import { readPython } from '../python/read-python.js';
import { DOCUMENTATION } from '../read-documentation.js';
import { parseRouting, type Route, RUNTIME_FILES } from '../routing.js';
import { unreadable } from '../unreadable.js';
import { readYamlFile } from '../yaml-file.js';
import { type ActionGroup, parseActionGroups } from './action-groups.js';
import {
  type Layer,
  locateStated,
  makeYamlLayer,
  mergeLayers,
  parsePythonLayer,
} from './layers.js';
import { listOffered, type OfferedOfType, type OfferedPlugin } from './offered.js';
import { listTexts, parseOptions } from './parse-options.js';
import { MAIN, type PluginSpec, type SourceLocation } from './spec.js';

export interface PlacedRoute extends Route {
  place: SourceLocation;
}

/** A statement that changes the text after it was assigned. */
const LATER_EDIT = /^DOCUMENTATION *[+%]=/m;

function descend(layer: Layer, key: string): Layer[] {
  const node = getValue(layer.node, key);
  return node ? [{ ...layer, node }] : [];
}

function placeRoutes(file: SourceFile, root: YamlNode | undefined): Map<string, PlacedRoute> {
  return new Map(
    parseRouting(root).map(({ route, range }) => [
      itemKey(route),
      { ...route, place: { file, range } },
    ]),
  );
}

/** What one tree of a collection offers. Each file is read when a question needs it. */
export class CollectionSpecs {
  private readonly offered = new Map<string, OfferedOfType>();
  private readonly fragmentLayers = new Map<string, Layer | string>();
  private readonly fragments: DocFragments;

  constructor(readonly tree: PluginTree) {
    this.fragments = new DocFragments(tree, []);
  }

  private readonly readRuntime = once(() =>
    readYamlFile(this.tree.files, this.resolve(RUNTIME_FILES[this.tree.kind])),
  );

  /** By their full names. Undefined where meta/runtime.yml cannot be read. */
  readonly readActionGroups = once((): Map<string, ActionGroup> | undefined => {
    const runtime = this.readRuntime();
    if (isProblem(runtime)) return undefined;
    if (!runtime) return new Map();
    return parseActionGroups(makeYamlLayer(runtime.file, runtime.root), this.tree.collection);
  });

  /** By `itemKey`. */
  readonly readRoutes = once((): Map<string, PlacedRoute> | Problem => {
    const runtime = this.readRuntime();
    if (isProblem(runtime)) return unreadable(runtime);
    return runtime ? placeRoutes(runtime.file, runtime.root) : new Map();
  });

  /** Names are ASCII, so a stray byte in a comment hides no route. */
  readonly salvageRoutes = once((): Map<string, PlacedRoute> => {
    const routes = this.readRoutes();
    return isProblem(routes) ? placeRoutes(routes.file, parseLeniently(routes.file)) : routes;
  });

  findRoute(type: string, name: string): PlacedRoute | undefined {
    const routes = this.readRoutes();
    return isProblem(routes) ? undefined : routes.get(itemKey({ type, name }));
  }

  listOffered(type: string): OfferedOfType {
    const offered = this.offered.get(type) ?? listOffered(this.tree, type);
    this.offered.set(type, offered);
    return offered;
  }

  private resolve(relative: string): string {
    return path.join(this.tree.files.root, relative);
  }

  /** Where something stands that may have no documentation. */
  locate({ type, name, files }: OfferedPlugin): SourceLocation {
    const present = files.find((file) => this.tree.files.inspect(this.resolve(file)));
    const relative = present ?? (type === 'role' ? `roles/${name}/tasks/main.yml` : files[0]);
    return { file: makeSource(this.resolve(relative ?? '')), range: FILE_START };
  }

  private readLayer(type: string, relative: string): Layer | Problem | undefined {
    const location = this.resolve(relative);
    if (relative.endsWith('.py')) {
      const file = readPython(this.tree.files, location);
      if (!file || isProblem(file)) return file;
      const assignment = findAssignments(file.text, DOCUMENTATION).at(-1);
      if (!assignment) return undefined;
      const isEdited = LATER_EDIT.test(file.text);
      return parsePythonLayer(file, isEdited ? { ...assignment, value: undefined } : assignment);
    }
    if (type === 'playbook' || !/\.(?:ya?ml|json)$/.test(relative)) return undefined;
    const yaml = readYamlFile(this.tree.files, location);
    if (!yaml || isProblem(yaml)) return yaml;
    const node = getValue(yaml.root, type === 'role' ? 'argument_specs' : 'DOCUMENTATION');
    return node && makeYamlLayer(yaml.file, node);
  }

  /** The text of its file stands for a fragment that cannot be read. */
  private readFragment(name: string): Layer | string {
    const known = this.fragmentLayers.get(name);
    if (known !== undefined) return known;
    const { file, section } = this.fragments.findSection(name) ?? {};
    const layer = file && section && parsePythonLayer(file, section);
    const result = layer && !isProblem(layer) ? { ...layer, fragment: name } : (file?.text ?? '');
    this.fragmentLayers.set(name, result);
    return result;
  }

  private buildPlugin(own: Layer): PluginSpec {
    const layers = [own];
    const unreadFragments = new Map<string, string>();
    const fragments = listExtended(getValue(own.node, 'extends_documentation_fragment'));
    for (const name of fragments) {
      const fragment = this.readFragment(name);
      // Both names lead to the same fragment of ansible-core.
      if (typeof fragment === 'string') {
        unreadFragments.set(name.replace(/^ansible\.builtin\./, ''), fragment);
      } else layers.push(fragment);
    }
    const keys = mergeLayers(layers);
    const optionLayers = layers.flatMap((layer) => descend(layer, 'options'));
    return {
      entryPoints: new Map([[MAIN, parseOptions(optionLayers, this.tree.collection)]]),
      description: getText(keys.get('short_description')?.value),
      versionAdded: getText(keys.get('version_added')?.value),
      deprecated: parseDeprecation(keys.get('deprecated')?.value),
      requirements: layers.flatMap(({ node }) => listTexts(getValue(node, 'requirements'))),
      fragments,
      unreadFragments,
      locate(key = '') {
        const stated = keys.get(key);
        const first = getPairs(own.node).values().next().value;
        return stated ? locateStated(stated) : own.place(first?.key ?? own.node);
      },
    };
  }

  private buildRole(specs: Layer): PluginSpec {
    const entryPoints = Array.from(getPairs(specs.node), ([name, { value }]) => {
      const layers = descend({ ...specs, node: value }, 'options');
      return [name, parseOptions(layers, this.tree.collection)] as const;
    });
    const [main = specs] = descend(specs, MAIN);
    return { ...this.buildPlugin(main), entryPoints: new Map(entryPoints) };
  }

  /** Undefined for what has no documentation. */
  readSpec({ type, files }: OfferedPlugin): PluginSpec | Problem | undefined {
    for (const file of files) {
      const layer = this.readLayer(type, file);
      if (isProblem(layer)) return unreadable(layer);
      if (!layer || isNull(layer.node)) continue;
      const misfit = [layer, ...(type === 'role' ? [] : descend(layer, 'options'))].find(
        ({ node }) =>
          node.kind !== 'map' &&
          !isNull(node) &&
          getText(node) !== '' &&
          !(node.kind === 'list' && node.items.length === 0),
      );
      if (misfit) {
        const message = `this must be a mapping, not ${describe(misfit.node)}`;
        return unreadable({ ...misfit.place(misfit.node), message });
      }
      return type === 'role' ? this.buildRole(layer) : this.buildPlugin(layer);
    }
    return undefined;
  }
}
