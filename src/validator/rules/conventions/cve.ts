import type { Range } from '../../../base/problem.js';
import { defineRule, foundInText, type TextSubject } from '../../rule-definition.js';

const SECURITY = 'security_fixes';

function findCve({ node, role, sections }: TextSubject): (Range & { id: string }) | undefined {
  const match =
    role === 'entry' && sections.titles.has(SECURITY) && /\bCVE-\d{4}-\d{4,}/i.exec(node.text);
  return match
    ? { id: match[0], start: match.index, end: match.index + match[0].length }
    : undefined;
}

export const cveSection = defineRule({
  id: 'cve-section',
  severity: 'warning',
  family: 'convention',
  summary: 'A CVE is named outside security_fixes.',
  check: {
    text(text) {
      const cve = text.section === SECURITY ? undefined : findCve(text);
      const message = `an entry that names a CVE belongs in "${SECURITY}"; move it there`;
      return cve ? [foundInText(text, cve, message)] : [];
    },
  },
});

export const cveLink = defineRule({
  id: 'cve-link',
  severity: 'warning',
  family: 'convention',
  summary: 'A security fix names a CVE without a link.',
  check: {
    text(text) {
      const cve = text.section === SECURITY ? findCve(text) : undefined;
      if (!cve || text.inlines().some(({ kind }) => kind === 'link')) return [];
      const link = `https://www.cve.org/CVERecord?id=${cve.id.toUpperCase()}`;
      return [
        foundInText(text, cve, `${cve.id} is named without a link; add one, such as ${link}`),
      ];
    },
  },
});
