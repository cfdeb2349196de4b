import { isEmpty } from '../../../model/changes.js';
import { type History, placeOfRelease, versionBefore } from '../../../project/history/history.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

export function explainEmptyRelease(history: History, version?: string): Finding {
  const cause = `there is nothing to release${version ? ` in ${version}` : ''}`;
  return found(
    history.file,
    placeOfRelease(history, version ?? ''),
    `${cause}; add a fragment with "fraglog new"`,
  );
}

export const emptyRelease = defineRule({
  id: 'empty-release',
  severity: 'warning',
  summary: 'There is nothing to release.',
  check: {
    cut({ loaded: { config, history }, plan, hasWork }) {
      const { version } = plan.release;
      const isPromotion = config.versions.parts(
        versionBefore(history, config, version) ?? version,
      ).isEarly;
      const hasNothing = plan.before ? !hasWork : isEmpty(plan.gained) && !isPromotion;
      return hasNothing ? [explainEmptyRelease(history, version)] : [];
    },
  },
});
