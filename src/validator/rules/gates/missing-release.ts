import { FILE_START } from '../../../base/problem.js';
import { placeOfVersion } from '../../../model/manifest.js';
import { findRelease } from '../../../project/history/history.js';
import { defineRule, type Finding, found, type TagSubject } from '../../rule-definition.js';

export function findMissingRelease({
  loaded: { config, history, manifest },
  version,
}: TagSubject): Finding[] {
  const stated = config.versions.clean(manifest?.version ?? '');
  const file = manifest?.file ?? history.file;
  const place = manifest ? placeOfVersion(manifest) : FILE_START;
  if (stated !== undefined && config.versions.compare(stated, version) !== 0) {
    return [
      found(file, place, `the version here is ${stated}, not ${version}; make the two agree`),
    ];
  }
  if (findRelease(history, config.versions, version)) return [];
  return [found(file, place, `the history has no release ${version}; run "fraglog release"`)];
}

export const missingRelease = defineRule({
  id: 'missing-release',
  severity: 'error',
  summary: "The manifest's version has no release.",
  check: { tag: findMissingRelease },
});
