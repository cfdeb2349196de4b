import type { ManifestKind } from '../../model/manifest.js';

function matchConstant(text: string, name: string): RegExpExecArray | null {
  return new RegExp(`^__${name}__(?: *: *\\w+)? *= *(["'])(.*?)\\1`, 'md').exec(text);
}

export const coreRelease: ManifestKind = {
  file: 'lib/ansible/release.py',
  usesPep440: true,
  parse({ text }) {
    const version = matchConstant(text, 'version');
    const span = version?.indices?.[2];
    return {
      version: version?.[2],
      versionRange: span && { start: span[0], end: span[1] },
      codename: matchConstant(text, 'codename')?.[2],
    };
  },
};
