import { EllipsaError, type Domain, type DomainFunction } from '@ellipsa/core';

/** One function, which is named u, or several on the same domain by name. */
export type Functions = DomainFunction | Readonly<Record<string, DomainFunction>>;

export interface MeshOptions {
  /** Cells from the centre to the boundary: at most 1000 in 2D and 64 in 3D. By default it follows the degree. */
  readonly resolution?: number;
}

const SHELLS = {
  2: { perDegree: 1, least: 48, most: 192, refined: 256, limit: 1000 },
  3: { perDegree: 0.25, least: 12, most: 24, refined: 32, limit: 64 },
};

/** What to write, and on how many shells of cells. */
export interface Contents {
  readonly domain: Domain;
  readonly entries: readonly (readonly [name: string, u: DomainFunction])[];
  readonly shells: number;
  readonly mostShells: number;
}

export function contentsOf(functions: Functions, { resolution }: MeshOptions): Contents {
  const entries = Object.entries(isFunction(functions) ? { u: functions } : (functions ?? {}));
  if (!entries.length || !entries.every(([, u]) => isFunction(u))) {
    const reason = 'Expected a solution, or an object of solutions by name. Was the solve awaited?';
    throw new EllipsaError('invalid-value', reason);
  }
  const { domain } = entries[0][1];
  const stranger = entries.find(([, u]) => u.domain !== domain);
  if (stranger) {
    throw new EllipsaError(
      'invalid-value',
      `"${stranger[0]}" and "${entries[0][0]}" are on different domains. To write them to one file, build the ` +
        'domain once and use it in both problems.',
    );
  }
  const { perDegree, least, most, refined, limit } = SHELLS[domain.dimension];
  if (resolution !== undefined && !(Number.isInteger(resolution) && resolution >= 1 && resolution <= limit)) {
    const reason = `In ${domain.dimension}D the resolution is a whole number from 1 to ${limit}, but it is ${resolution}.`;
    throw new EllipsaError('limit', reason);
  }
  const degree = Math.max(...entries.map(([, u]) => u.polynomial.degree));
  const shells = resolution ?? Math.min(most, Math.max(least, Math.ceil(perDegree * degree)));
  return { domain, entries, shells, mostShells: resolution ?? refined };
}

function isFunction(value: Functions): value is DomainFunction {
  return typeof value?.sampleBall === 'function';
}
