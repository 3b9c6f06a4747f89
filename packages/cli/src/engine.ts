import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Most solves end before V8's compiler has worked through its queue. So keep lukewarm functions out of it, and spare
 * it work that the hot loops do not need. That pays in Node 20 only, and V8 complains aloud of a flag that it lacks.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString(
    '--interrupt-budget=150000 --max-inlined-bytecode-size-cumulative=100 --no-turbo-loop-peeling',
  );
}

/**
 * At its exit Node waits for V8's compiler threads, and hangs if one of those waits for a collection
 * (https://github.com/nodejs/node/issues/54918). A short solve ends with both a busy compiler and a heap
 * near its first limit, so make room beforehand.
 */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('globalThis.gc?.()');
}
