/** Lets the host breathe now and then, and throws once the work is aborted. */
export type Pause = () => Promise<void> | undefined;

const SLICE_MILLISECONDS = 50;

export function createPacer(signal?: AbortSignal): Pause {
  // Node loads `performance` on first use, which takes longer than a small solve. This clock may jump either way.
  let resumed = Date.now();
  const rest = async (): Promise<void> => {
    // A timer would cost a millisecond or more, and far longer in a hidden browser tab.
    const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
    await new Promise<void>((resolve) => {
      if (setImmediate) return setImmediate(resolve);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    });
    resumed = Date.now();
    signal?.throwIfAborted();
  };
  return () => {
    signal?.throwIfAborted();
    return Math.abs(Date.now() - resumed) > SLICE_MILLISECONDS ? rest() : undefined;
  };
}
