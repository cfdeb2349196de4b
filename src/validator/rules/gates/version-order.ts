import { FILE_START } from '../../../base/problem.js';
import { placeOfRelease } from '../../../project/history/history.js';
import { defineRule, found } from '../../rule-definition.js';

export const versionOrder = defineRule({
  id: 'version-order',
  severity: 'warning',
  summary: 'The version is below the newest release.',
  check: {
    plan({ loaded: { config, history, releases }, facts: { base }, plan }) {
      const { version } = plan.release;
      const latest = base.decide((newest) =>
        newest !== undefined && config.versions.compare(version, newest) < 0 ? newest : undefined,
      );
      if (latest !== undefined) {
        const message = `${version} is below the newest release, ${latest}; raise the version`;
        return [found(history.file, placeOfRelease(history, latest), message)];
      }
      const stable = releases.findStableAbove(version);
      if (!stable) return [];
      const message = `${version} is below ${stable.version}, which was released from ${stable.branch}; raise the version above that, in the manifest or with --version`;
      return [found(history.file, FILE_START, message)];
    },
  },
});
