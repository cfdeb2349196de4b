import type { ManifestKind } from '../../model/manifest.js';

const MODULE = /^[ \t]*module(?:[ \t]*\(\s*|[ \t]+)["`]?([^\s"`()]+?)(?=[\s"`)]|\/\/|$)/m;
const MAJOR_SUFFIX = /[/.]v\d+$/;
/** The end of a path to a module that has a folder for its major version. */
export const MAJOR_FOLDER = /(?<=^|\/)(v[2-9]|v[1-9]\d+)\/$/;

export const goMod: ManifestKind = {
  file: 'go.mod',
  isVersionedByTags: true,
  parse({ text }) {
    const module = MODULE.exec(text)?.[1];
    return {
      name: module?.replace(MAJOR_SUFFIX, '').split('/').at(-1),
      // Without a tag, 0.1.0 would be wrong for `widget/v2`.
      hidesVersion: MAJOR_SUFFIX.test(module ?? ''),
    };
  },
  makeTagTemplate: (prefix) => `${prefix.replace(MAJOR_FOLDER, '')}v{version}`,
};
