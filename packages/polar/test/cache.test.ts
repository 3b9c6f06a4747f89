import { afterEach, beforeEach, expect, test, vi } from 'vitest';

let keep;
beforeEach(async () => {
  vi.useFakeTimers();
  vi.resetModules();
  const { cached } = await import('../src/cache.js');
  keep = (key, megabytes) => cached(key, () => ({ bytes: megabytes * 2 ** 20 }));
});
afterEach(() => vi.useRealTimers());

test('tables within the budget stay, and all go once it is passed', () => {
  const first = keep('first', 60);
  for (const key of 'abc') keep(key, 60);
  vi.advanceTimersByTime(60_000);
  expect(keep('first', 60)).toBe(first);
  keep('one more', 60);
  expect(keep('first', 60)).not.toBe(first);
});

test('the tables of a large solve stay while they are used, and no longer', () => {
  const large = keep('large', 400);
  keep('smaller', 200);
  for (let second = 0; second < 20; second++) {
    vi.advanceTimersByTime(1000);
    expect(keep('large', 400)).toBe(large);
  }
  vi.advanceTimersByTime(10_000);
  expect(keep('large', 400)).not.toBe(large);
});
