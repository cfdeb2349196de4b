import { placeOfRelease } from '../../../project/history/history.js';
import { defineRule, found } from '../../rule-definition.js';

export const versionOrder = defineRule({
  id: 'version-order',
  severity: 'warning',
  summary: 'The version is below the newest release.',
  check: {
    plan({ loaded: { config, history }, facts: { latest }, plan }) {
      const { version } = plan.release;
      if (latest === undefined || config.versions.compare(version, latest) >= 0) return [];
      const message = `${version} is below the newest release, ${latest}; raise the version`;
      return [found(history.file, placeOfRelease(history, latest), message)];
    },
  },
});
