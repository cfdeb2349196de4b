import type { Caution, FaultKind } from '../../markup/text-tree.js';
import { MAX_FAULTS } from '../prose.js';
import { type Finding, foundInText, type TextSubject } from '../rule-definition.js';

/** The faults that the parser found in a text, as far as `isWanted` picks them. */
export function pickFaults(text: TextSubject, isWanted: (kind: FaultKind) => boolean): Finding[] {
  const { faults } = text.parsed;
  if (faults.length === 0) return [];
  return faults
    .slice(0, MAX_FAULTS)
    .filter(({ kind }) => isWanted(kind))
    .map((fault) => foundInText(text, fault, fault.message, fault.fix));
}

export function pickCautions(text: TextSubject, ...kinds: Caution['kind'][]): Finding[] {
  const { cautions } = text.parsed;
  if (cautions.length === 0) return [];
  return cautions
    .filter(({ kind }) => kinds.includes(kind))
    .slice(0, MAX_FAULTS)
    .map((caution) => foundInText(text, caution, caution.message, caution.fix));
}

/** The same for a text that is to be published. Markup that does not parse makes them uncertain. */
export function pickLosses(text: TextSubject, ...kinds: Caution['kind'][]): Finding[] {
  return text.role === 'trivial' || text.parsed.faults.length > 0
    ? []
    : pickCautions(text, ...kinds);
}
