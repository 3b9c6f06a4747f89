import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DRAFT_GRACE, Scheduler, STOP_DEADLINE } from '../src/solver/scheduler.js';

const full = (key) => ({ key, draft: false });
const draft = (key) => ({ key, draft: true });
let log;
let scheduler;

beforeEach(() => {
  vi.useFakeTimers();
  log = [];
  scheduler = new Scheduler({
    start: ({ key }) => log.push(key),
    cancel: () => log.push('cancel'),
    reset: () => log.push('reset'),
  });
});

afterEach(() => vi.useRealTimers());

test('a newer task cancels a full solve at once, and only the newest runs next', () => {
  for (const key of 'abc') scheduler.submit(full(key));
  expect(log).toEqual(['a', 'cancel']);
  expect(scheduler.finish()).toBeUndefined();
  expect(scheduler.finish()).toEqual(full('c'));
  vi.runAllTimers();
  expect(log).toEqual(['a', 'cancel', 'c']);
  expect(scheduler.busy).toBe(false);
});

test('a draft gets time to finish, which more edits do not extend', () => {
  scheduler.submit(draft('a'));
  scheduler.submit(draft('b'));
  vi.advanceTimersByTime(DRAFT_GRACE - 1);
  expect(scheduler.finish()).toEqual(draft('a'));
  vi.advanceTimersByTime(DRAFT_GRACE - 1);
  scheduler.submit(draft('c'));
  expect(log).toEqual(['a', 'b']);
  vi.advanceTimersByTime(1);
  expect(log).toEqual(['a', 'b', 'cancel']);
  expect(scheduler.finish()).toEqual(draft('b'));
});

test('a new view of the same problem waits for its solve', () => {
  scheduler.submit(full('a'));
  scheduler.submit(draft('a'));
  vi.runAllTimers();
  expect(log).toEqual(['a']);
  expect(scheduler.finish()).toEqual(full('a'));
  expect(scheduler.busy).toBe(true);
});

test('withdrawing drops the running task and the waiting one', () => {
  scheduler.submit(draft('a'));
  scheduler.submit(draft('b'));
  scheduler.submit();
  expect(scheduler.finish()).toBeUndefined();
  expect(log).toEqual(['a', 'cancel']);
});

test('a runner that does not stop is replaced', () => {
  scheduler.submit(full('a'));
  scheduler.submit(full('b'));
  vi.advanceTimersByTime(STOP_DEADLINE);
  expect(log).toEqual(['a', 'cancel', 'reset', 'b']);
});
