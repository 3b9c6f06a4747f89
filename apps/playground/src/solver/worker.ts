import { EllipsaError, type Point, type Progress, type Solution } from '@ellipsa/core';
import { exportFile } from './files.js';
import type { Reading, Reply, Request } from './messages.js';
import { draw } from './pictures.js';
import { createSolver } from './solve.js';

const PROGRESS_INTERVAL = 250;

const solve = createSolver();
const send = (reply: Reply): void => postMessage(reply);
let controller: AbortController | undefined;
let shown: Solution | undefined;

addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  try {
    if (request.type === 'solve') void answer(request).then(send);
    else if (request.type === 'cancel') controller?.abort();
    else if (!shown) return;
    else if (request.type === 'read') send({ type: 'reading', reading: read(shown, request.point) });
    else send({ type: 'file', ...exportFile(shown, request.kind, request.view) });
  } catch (error) {
    send({ type: 'trouble', message: String(error) });
  }
});

async function answer({ problem, view, draft: hurry }: Request & { type: 'solve' }): Promise<Reply> {
  const { signal } = (controller = new AbortController());
  let reported = performance.now();
  const onProgress = (progress: Progress): void => {
    if (performance.now() - reported < PROGRESS_INTERVAL) return;
    reported = performance.now();
    send({ type: 'progress', progress });
  };
  try {
    const { solution, draft, milliseconds } = await solve(problem, hurry, { signal, onProgress });
    const { status, degree, unknowns, errorEstimate } = solution;
    const picture = status === 'diverged' ? undefined : draw(solution, view, hurry);
    shown = solution;
    // That few points leave the curve between them a guess is no news to someone who sees the curve.
    const warnings = solution.warnings.flatMap(({ code, message }) =>
      code === 'sparse-outline' ? [] : [message],
    );
    const result = { status, draft, degree, unknowns, errorEstimate, milliseconds, warnings, picture };
    return { type: 'solved', result };
  } catch (error) {
    if (signal.aborted) return { type: 'cancelled' };
    const { reason, path, span } =
      error instanceof EllipsaError ? error : new EllipsaError('internal', `The solver failed. ${error}`);
    return { type: 'refused', complaint: { reason, path, span } };
  }
}

function read(solution: Solution, point: Point): Reading {
  const fits = point.length === solution.domain.dimension;
  const value = fits ? solution.sample(point.map((x) => Float64Array.of(x))).values[0] : NaN;
  // A rough solution still shows the digits that its picture does.
  return { point, value, error: Math.min(solution.errorEstimate, 1e-3) * solution.norm('max') };
}
