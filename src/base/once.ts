/** Does the work on the first call, and gives its result on every call. */
export function once<Value>(work: () => Value): () => Value {
  let done: { value: Value } | undefined;
  return () => (done ??= { value: work() }).value;
}

/** As `once`, for each key. The results last as long as the `scope` that they were asked with. */
export function oncePerKey<Value>(
  work: (key: string) => Value,
): (scope: object, key: string) => Value {
  const scopes = new WeakMap<object, Map<string, { value: Value }>>();
  return (scope, key) => {
    const results = scopes.get(scope) ?? new Map<string, { value: Value }>();
    const done = results.get(key) ?? { value: work(key) };
    scopes.set(scope, results.set(key, done));
    return done.value;
  };
}
