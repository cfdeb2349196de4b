import manifest from '../../package.json?raw';

export const version = (JSON.parse(manifest) as { version: string }).version;
