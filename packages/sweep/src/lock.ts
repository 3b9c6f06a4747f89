import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { EllipsaError } from '@ellipsa/core';

/** In milliseconds. A lock's owner touches it regularly, as another machine cannot ask whether it lives. */
const HEARTBEAT = 2000;
const STALE = 30_000;

const held = new Set<string>();

/** Keeps two sweeps from appending to one file, which would repeat cases. Returns the function that lets go. */
export function lock(output: string): () => void {
  const path = `${fs.realpathSync(output)}.lock`;
  const claim = (): boolean => {
    try {
      fs.writeFileSync(path, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  };
  if (!claim()) {
    const isFree = isAbandoned(path);
    if (isFree) fs.rmSync(path, { force: true });
    if (!isFree || !claim()) {
      const advice = `Give each shard a file of its own. If no sweep is running, delete ${path}.`;
      throw new EllipsaError('file', `Another sweep is writing ${output}. ${advice}`);
    }
  }
  held.add(path);
  const timer = setInterval(
    () => fs.utimes(path, new Date(), new Date(), () => undefined),
    HEARTBEAT,
  ).unref();
  return () => {
    clearInterval(timer);
    held.delete(path);
    fs.rmSync(path, { force: true });
  };
}

function isAbandoned(path: string): boolean {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (!status) return true;
  const age = Date.now() - status.mtimeMs;
  // An owner that was killed as it made the lock leaves it empty.
  if (!status.size) return age > HEARTBEAT;
  const [, pid, host] = /^(\d+) (.*)\n$/.exec(fs.readFileSync(path, 'utf8')) ?? [];
  if (!pid || held.has(path)) return false;
  return age > STALE || (host === hostname() && (Number(pid) === process.pid || !isRunning(Number(pid))));
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
