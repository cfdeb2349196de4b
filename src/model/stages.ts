/** What a pre-release can be, the earliest first. */
export const STAGES = ['alpha', 'beta', 'rc'] as const;
export type Stage = (typeof STAGES)[number];
