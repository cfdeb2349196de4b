// What the builds of the command, the library and the Action share.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

export const root = fileURLToPath(new URL('..', import.meta.url));

const rawImports = {
  name: 'raw',
  setup(build) {
    build.onLoad({ filter: /\.(?:liquid|json)$/ }, ({ path: file, suffix }) => {
      if (suffix !== '?raw') return undefined;
      const text = fs.readFileSync(file, 'utf8');
      // Of package.json only the version is embedded, so that a new dependency does not make the
      // Action stale.
      return {
        loader: 'text',
        contents: file.endsWith('.json')
          ? JSON.stringify({ version: JSON.parse(text).version })
          : text,
      };
    });
  },
};

// The Actions toolkit imports an HTTP client for a feature that is not used here; this lets it be
// shaken out.
const unusedHttpClient = {
  name: 'unused-http-client',
  setup(build) {
    build.onResolve({ filter: /^@actions\/http-client/ }, ({ path: name }) => ({
      path: name,
      external: true,
      sideEffects: false,
    }));
  },
};

/** Lets the CommonJS libraries inside an ES bundle load Node's own modules. */
export const REQUIRE =
  "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);";

export function bundle(options, plugins = []) {
  return esbuild.build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    mainFields: ['module', 'main'],
    // These builds are ES modules that can be tree-shaken, and load none of Node's own.
    alias: {
      yaml: './node_modules/yaml/browser/index.js',
      liquidjs: './node_modules/liquidjs/dist/liquid.browser.mjs',
      debug: './scripts/no-debug.cjs',
    },
    preserveSymlinks: true,
    minify: true,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
    plugins: [rawImports, unusedHttpClient, ...plugins],
    ...options,
  });
}

/** The default export of a module that may import from src/. */
export async function evaluate(contents) {
  const { outputFiles } = await bundle({ stdin: { contents, resolveDir: root } });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).default;
}

/** The licences of the packages that ended up in the bundles. */
export function licences(...results) {
  const inputs = results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs)),
  );
  const folders = new Set(
    inputs.map((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean),
  );
  const notices = [...folders].sort().map((folder) => {
    const read = (name) =>
      fs
        .readFileSync(path.join(root, folder, name), 'utf8')
        .replaceAll('\r\n', '\n')
        .trim();
    const { name, license } = JSON.parse(read('package.json'));
    const files = fs
      .readdirSync(path.join(root, folder))
      .filter((file) => /^(?:licen[cs]e|notice|copying)/i.test(file));
    const texts = files
      .filter((file) => fs.statSync(path.join(root, folder, file)).isFile())
      .sort()
      .map(read);
    return [`== ${name} (${license})`, ...texts].join('\n\n');
  });
  return `${notices.join('\n\n')}\n`;
}

/**
 * One wide character doubles the memory of a whole file, and the time to read it. esbuild leaves
 * them only in patterns, where an escape means the same.
 */
export function escapeToAscii(code) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\u0080-\uffff]/g, escape);
}

export function save(file, text, mode) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { mode });
}
