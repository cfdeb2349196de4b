import vm from 'node:vm';

let runner: { script: vm.Script; context: vm.Context } | undefined;

/**
 * Undefined when `work` had to be stopped. Only a script's timeout can stop code that never yields.
 */
export function withDeadline<Result>(milliseconds: number, work: () => Result): Result | undefined {
  runner ??= { script: new vm.Script('work()'), context: vm.createContext() };
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, {
      timeout: Math.max(1, Math.ceil(milliseconds)),
    }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}
