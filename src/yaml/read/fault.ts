import { LIMITS } from '../../base/limits.js';

/** Why a text is not YAML that fraglog can use. `explainFault` turns it into a problem. */
export class YamlFault extends Error {
  constructor(
    /**
     * An error code of the `yaml` package, or `UNCLOSED`, `DEPTH`, `ALIASES`, `LIMIT`, `NO_ANCHOR`
     * or `COMPLEX_KEY`.
     */
    readonly code: string,
    readonly offset: number,
    message = '',
  ) {
    super(message);
  }
}

export function tooManyParts(offset: number): YamlFault {
  const message = `the YAML has more than the limit of ${LIMITS.yamlParts / 1000},000 values and marks; split the file`;
  return new YamlFault('LIMIT', offset, message);
}
