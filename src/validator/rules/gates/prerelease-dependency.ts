import { FILE_START } from '../../../base/problem.js';
import { defineRule, found } from '../../rule-definition.js';

export const prereleaseDependency = defineRule({
  id: 'prerelease-dependency',
  severity: 'warning',
  summary: 'A final release requires a pre-release of a sibling package.',
  check: {
    cut({ loaded: { project, config }, plan, earlyRequirements }) {
      const { version } = plan.release;
      if (config.versions.parts(version).isEarly) return [];
      return earlyRequirements
        .filter(({ user }) => user === project.root)
        .map(({ name, range, requirement }) => {
          const [place = FILE_START] = requirement.write(range);
          const cause = `${version} is a final version, but requires a pre-release of ${name} (${range})`;
          const wayOut = `release ${name} first, with "fraglog release --version auto --bump" in its folder; if the two require each other, add a fragment to each, and release at the root`;
          return found(requirement.file, place, `${cause}; ${wayOut}`);
        });
    },
  },
});
