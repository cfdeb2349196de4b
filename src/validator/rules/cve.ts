import { type Problem, warningAt } from '../../base/problem.js';
import type { Inline } from '../../markup/text-tree.js';
import type { Sections } from '../../model/sections.js';
import { locateInFile, type Text } from '../prose.js';

const SECURITY = 'security_fixes';

export function cveProblems(text: Text, inlines: Inline[], sections: Sections): Problem[] {
  const cve = /\bCVE-\d{4}-\d{4,}/i.exec(text.node.text);
  if (!cve || !sections.titles.has(SECURITY)) return [];
  const at = locateInFile(text, cve.index, cve.index + cve[0].length);
  if (text.section !== SECURITY) {
    return [
      warningAt(
        text.file,
        at,
        'cve-section',
        `an entry that names a CVE belongs in "${SECURITY}"; move it there`,
      ),
    ];
  }
  if (inlines.some(({ kind }) => kind === 'link')) return [];
  const link = `https://www.cve.org/CVERecord?id=${cve[0].toUpperCase()}`;
  return [
    warningAt(
      text.file,
      at,
      'cve-link',
      `${cve[0]} is named without a link; add one, such as ${link}`,
    ),
  ];
}
