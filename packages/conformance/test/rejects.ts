import { EllipsaError } from '@ellipsa/core';
import { expect, it } from 'vitest';

/** Each row: the fault, the change to a sound plugin that makes it, the check that sees it, and its message. */
export function rejects(suiteOf, rows) {
  it('passes the plugin that the faults are made from', async () => {
    for (const { run } of suiteOf({})) await expect(run()).resolves.toBeUndefined();
  });
  it.each(rows)('rejects %s', async (_, change, requirement, message) => {
    const check = suiteOf(change).find(({ name }) => name.includes(requirement));
    const error = await check.run().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(EllipsaError);
    expect(error.code).toBe('conformance');
    expect(error.message).toMatch(/^The \w+ "mine" fails/);
    expect(error.message).toMatch(message);
  });
}

export const times = (factor, values) => values.map((x) => factor * x);
