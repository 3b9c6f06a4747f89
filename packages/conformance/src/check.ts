import { EllipsaError, type Plugin, type Plugins } from '@ellipsa/core';

/** One test, for any runner: `test(check.name, check.run)`. */
export interface Check {
  readonly name: string;
  /** Rejects with an `EllipsaError` of code `conformance` that says what is wrong, and where. */
  readonly run: () => Promise<void>;
}

export interface SuiteOptions {
  /** Plugins that this one needs, besides `zernike()`, `mappings()` and `newton()`. */
  readonly plugins?: Plugins;
}

/** What a plugin must do, and the code that throws if it does not. */
export type Requirements = Readonly<Record<string, () => void | Promise<void>>>;

export function checksOf({ kind, name }: Plugin, requirements: Requirements, setting?: string): Check[] {
  return Object.entries(requirements).map(([requirement, verify]) => {
    const title = setting ? `${requirement} (${setting})` : requirement;
    return {
      name: `${name}: ${title}`,
      async run(): Promise<void> {
        try {
          await verify();
        } catch (cause) {
          const fault = cause instanceof Error ? cause.message : String(cause);
          throw new EllipsaError('conformance', `The ${kind} "${name}" fails "${title}". ${fault}`, {
            cause,
          });
        }
      },
    };
  });
}

/** Write the condition so that NaN makes it false. */
export function ensure(condition: boolean, fault: string): asserts condition {
  if (!condition) throw new Error(fault);
}

/** Calls a plugin's method on copies of some arrays, which it must leave as they are. */
export async function withoutWrites<Result>(
  method: string,
  arrays: readonly Float64Array[],
  call: (copies: Float64Array[]) => Result | Promise<Result>,
): Promise<Result> {
  const copies = arrays.map((array) => array.slice());
  const result = await call(copies);
  const intact = copies.every((copy, i) => copy.every((x, p) => Object.is(x, arrays[i][p])));
  ensure(intact, `${method} writes to its argument, which core shares between calls.`);
  return result;
}

/** Ensures that a value is `rows` arrays of `count` numbers. */
export function ensureArrays(what: string, value: unknown, rows: number, count: number): void {
  const fits = (row: unknown): boolean => row instanceof Float64Array && row.length === count;
  ensure(
    Array.isArray(value) && value.length === rows && value.every(fits),
    `${what} must be ${rows === 1 ? 'a Float64Array' : `${rows} Float64Arrays`} of length ${count}.`,
  );
}

/** Ensures that reading some input throws an error that a user can act on. */
export async function ensureRefused(spec: unknown, read: () => Promise<unknown>): Promise<void> {
  const value = JSON.stringify(spec);
  const advice = 'Check it with the methods of `context`, and throw `context.error(...)`.';
  try {
    await read();
  } catch (error) {
    const placed = error instanceof EllipsaError && error.path.length > 0;
    return ensure(placed, `The value ${value} throws "${error}", which names no place. ${advice}`);
  }
  ensure(false, `It accepts the value ${value}. ${advice}`);
}
