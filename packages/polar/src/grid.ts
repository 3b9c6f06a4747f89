import { cached } from './cache.js';
import { gaussJacobi, type LineRule } from './gauss.js';
import { zeroPoints, type Dimension, type Points } from './points.js';
import { keyOf, type PolarRule } from './rule.js';

/** The nodes of a rule. A node may appear twice, with half its weight each time. */
export function nodesOf(rule: PolarRule): Grid {
  return cached(`grid ${keyOf(rule)}`, () => new Grid(rule));
}

/**
 * Nodes in the order of the transforms: by ring, then azimuth, then radius. A ring is a latitude; each northern
 * one is followed by its mirror image, and the disk has just one. Folded azimuths come in four groups:
 * t, pi + t, -t and pi - t for each t in the first quadrant.
 *
 * The grid's own coordinates are r, t and, in 3D, the angle from the nearer pole.
 */
export class Grid {
  readonly dimension: Dimension;
  readonly count: number;
  /** An even number, as the kernels take two at a time. */
  readonly radial: LineRule;
  /** The heights of the northern rings on the unit sphere. */
  readonly northern: LineRule;
  readonly rings: number;
  readonly azimuths: number;
  readonly folded: boolean;
  /** The values of t. */
  readonly angles: Float64Array;
  #points?: Points;
  #weights?: Float64Array;
  #coordinateWeights?: Float64Array;
  #orientedWeights?: Float64Array;
  #metric?: Points;

  constructor(rule: PolarRule) {
    this.dimension = rule.dimension;
    this.radial = toEvenCount(rule.radial);
    this.northern = rule.dimension === 3 ? northernHalf(rule.latitudes) : EQUATOR;
    this.rings = rule.dimension === 3 ? 2 * this.northern.nodes.length : 1;
    this.azimuths = rule.azimuths;
    this.folded = rule.staggered && rule.azimuths % 4 === 0;
    this.angles = Float64Array.from(
      { length: rule.azimuths / (this.folded ? 4 : 1) },
      (_, i) => (2 * Math.PI * (i + (rule.staggered ? 0.5 : 0))) / rule.azimuths,
    );
    this.count = this.rings * this.azimuths * this.radial.nodes.length;
  }

  get bytes(): number {
    const vectors = (this.#points?.length ?? 0) + (this.#metric?.length ?? 0);
    const scalars = [this.#weights, this.#coordinateWeights, this.#orientedWeights].filter(Boolean).length;
    return 8 * this.count * (vectors + scalars) + 16 * this.azimuths;
  }

  /** Shared between callers: never write to them. */
  get points(): Points {
    if (this.#points) return this.#points;
    const points = zeroPoints(this.dimension, this.count);
    const radii = this.radial.nodes;
    this.#eachRay((start, frame) => {
      points.forEach((axis, i) => {
        for (let k = 0; k < radii.length; k++) axis[start + k] = radii[k] * frame[i];
      });
    });
    return (this.#points = points);
  }

  get weights(): Float64Array {
    return (this.#weights ??= this.#weigh(0));
  }

  /** The weights for integrals over the grid's own coordinates. */
  get coordinateWeights(): Float64Array {
    return (this.#coordinateWeights ??= this.#weigh(1));
  }

  /** The same, negative where the grid's coordinates are left-handed. */
  get orientedWeights(): Float64Array {
    return (this.#orientedWeights ??= this.#weigh(1, true));
  }

  /** The squared length of a unit step in each of the grid's coordinates. */
  get metric(): Points {
    if (this.#metric) return this.#metric;
    const metric = zeroPoints(this.dimension, this.count);
    const radii = this.radial.nodes;
    metric[0].fill(1);
    this.#eachRay((start, _, sine) => {
      for (let axis = 1; axis < metric.length; axis++) {
        const around = axis === 1 ? sine : 1;
        for (let k = 0; k < radii.length; k++) metric[axis][start + k] = (radii[k] * around) ** 2;
      }
    });
    return (this.#metric = metric);
  }

  /** For each coordinate, the sum over the nodes of its `metric` times its own array. @internal */
  metricSums(arrays: Points): number[] {
    const squares = this.radial.nodes.map((r) => r * r);
    const ones = squares.map(() => 1);
    const length = this.count / this.rings;
    return arrays.map((values, axis) => {
      let total = 0;
      for (let ring = 0; ring < this.rings; ring++) {
        const around = axis === 1 ? 1 - this.northern.nodes[ring >> 1] ** 2 : 1;
        total += around * sumOverRays(values, ring * length, (ring + 1) * length, axis ? squares : ones);
      }
      return total;
    });
  }

  /** Turns a Cartesian gradient into derivatives by the grid's coordinates. */
  toDerivatives(gradient: Points): Points {
    return this.#rotate(gradient, 1, false);
  }

  /** Turns derivatives by the grid's coordinates into a Cartesian gradient. */
  toGradient(derivatives: Points): Points {
    return this.#rotate(derivatives, -1, true);
  }

  /** The transpose of `toGradient`. */
  toGradientTransposed(vectors: Points): Points {
    return this.#rotate(vectors, -1, false);
  }

  #weigh(power: number, oriented = false): Float64Array {
    const result = new Float64Array(this.count);
    const { nodes, weights } = this.radial;
    const radial = weights.map((w, k) => w / nodes[k] ** (power * (this.dimension - 1)));
    this.#eachRay((start, q, sine, ringWeight) => {
      const handedness = Math.sign((q[0] * q[4] - q[1] * q[3]) * (this.dimension === 3 ? q[8] : 1));
      const factor =
        ((oriented ? handedness : 1) * 2 * Math.PI * ringWeight) / this.azimuths / (power ? sine : 1);
      for (let k = 0; k < radial.length; k++) result[start + k] = factor * radial[k];
    });
    return result;
  }

  /** H^power Q v, or its transpose, where Q's rows are the unit tangents and H holds their lengths. */
  #rotate(vectors: Points, power: number, transposed: boolean): Points {
    const result = zeroPoints(this.dimension, this.count);
    const scales = this.radial.nodes.map((r) => r ** power);
    const rotateRay = transposed ? fromFrame : toFrame;
    this.#eachRay((start, frame, sine) =>
      rotateRay(result, vectors, start, frame, scales, power > 0 ? sine : 1 / sine),
    );
    return result;
  }

  /** Visits each ray with its first node's index and its frame: the three unit tangents, one after another. */
  #eachRay(visit: (start: number, frame: Float64Array, sine: number, ringWeight: number) => void): void {
    const frame = new Float64Array(9);
    const [cosines, sines] = [this.angles.map(Math.cos), this.angles.map(Math.sin)];
    const group = this.angles.length;
    for (let ring = 0, start = 0; ring < this.rings; ring++) {
      const height = this.northern.nodes[ring >> 1];
      const sine = Math.sqrt((1 - height) * (1 + height));
      const up = ring % 2 ? -1 : 1;
      for (let a = 0; a < this.azimuths; a++, start += this.radial.nodes.length) {
        const quadrant = Math.floor(a / group);
        const half = quadrant % 2 ? -1 : 1;
        const turn = quadrant < 2 ? 1 : -1;
        const cos = half * cosines[a % group];
        const sin = half * turn * sines[a % group];
        frame[0] = sine * cos;
        frame[1] = sine * sin;
        frame[2] = up * height;
        frame[3] = -turn * sin;
        frame[4] = turn * cos;
        frame[6] = height * cos;
        frame[7] = height * sin;
        frame[8] = -up * sine;
        visit(start, frame, sine, this.northern.weights[ring >> 1]);
      }
    }
  }
}

function sumOverRays(values: Float64Array, from: number, to: number, factors: Float64Array): number {
  let even = 0,
    odd = 0;
  for (let p = from; p < to;) {
    for (let k = 0; k < factors.length; k += 2, p += 2) {
      even += factors[k] * values[p];
      odd += factors[k + 1] * values[p + 1];
    }
  }
  return even + odd;
}

type RayRotation = (
  out: Points,
  vectors: Points,
  start: number,
  frame: Float64Array,
  scales: Float64Array,
  around: number,
) => void;

const toFrame: RayRotation = (out, vectors, start, q, scales, around) => {
  const x = out[0],
    y = out[1],
    z = out[2],
    u = vectors[0],
    v = vectors[1],
    w = vectors[2];
  for (let k = 0, p = start; k < scales.length; k++, p++) {
    const a = u[p],
      b = v[p],
      c = z ? w[p] : 0;
    x[p] = q[0] * a + q[1] * b + q[2] * c;
    y[p] = (q[3] * a + q[4] * b) * scales[k] * around;
    if (z) z[p] = (q[6] * a + q[7] * b + q[8] * c) * scales[k];
  }
};

const fromFrame: RayRotation = (out, vectors, start, q, scales, around) => {
  const x = out[0],
    y = out[1],
    z = out[2],
    u = vectors[0],
    v = vectors[1],
    w = vectors[2];
  for (let k = 0, p = start; k < scales.length; k++, p++) {
    const a = u[p],
      b = v[p] * scales[k] * around,
      c = z ? w[p] * scales[k] : 0;
    x[p] = q[0] * a + q[3] * b + q[6] * c;
    y[p] = q[1] * a + q[4] * b + q[7] * c;
    if (z) z[p] = q[2] * a + q[8] * c;
  }
};

const EQUATOR: LineRule = { nodes: Float64Array.of(0), weights: Float64Array.of(1) };

function toEvenCount({ nodes, weights }: LineRule): LineRule {
  if (nodes.length % 2 === 0) return { nodes, weights };
  const half = weights[0] / 2;
  return {
    nodes: Float64Array.of(nodes[0], ...nodes),
    weights: Float64Array.of(half, half, ...weights.slice(1)),
  };
}

function northernHalf(latitudes: number): LineRule {
  const { nodes, weights } = gaussJacobi(latitudes, 0, 0);
  const count = Math.ceil(latitudes / 2);
  if (latitudes % 2) weights[count - 1] /= 2;
  return { nodes: nodes.subarray(0, count), weights: weights.subarray(0, count) };
}
