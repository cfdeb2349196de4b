// How a release's fragments and entries say what it requires of another package of the workspace.

export const SIBLING_FRAGMENT = /^fraglog-(?:requires|shares)-/;

/** In RST, with the sibling's name and the range. */
export const REQUIREMENT = /^Require ``(.+?)`` at ``(.+)``\.$/;

/** Finds a pre-release within an npm or a Cargo range. */
export const SEMVER_PRERELEASE = /\d+\.\d+\.\d+-[\w.-]+/;
