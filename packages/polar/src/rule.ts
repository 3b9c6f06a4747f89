import { cached } from './cache.js';
import { gaussJacobi, type LineRule } from './gauss.js';
import type { Dimension } from './points.js';

/** A product rule: any radii, Gauss-Legendre latitudes, and evenly spaced azimuths. */
export interface PolarRule {
  readonly dimension: Dimension;
  /** Radii in (0, 1], with weights that include r^(d - 1). */
  readonly radial: LineRule;
  /** How many latitudes. Not used in 2D. */
  readonly latitudes: number;
  /** How many azimuths. */
  readonly azimuths: number;
  /** Azimuths start half a step from 0, not at 0. With a multiple of 4, transforms do a quarter of the work. */
  readonly staggered: boolean;
}

const evenAbove = (x: number): number => 2 * Math.ceil(x / 2);

/** Exact on the ball to degree 2 order - 1. Its radii are Gauss nodes in r^2, so it needs only order / 2. */
export function ballRule(dimension: Dimension, order: number): PolarRule {
  const q = evenAbove(order);
  return cached(`ball ${dimension} ${q}`, () => {
    const beta = dimension / 2 - 1;
    const { nodes, weights } = gaussJacobi(evenAbove(q / 2), 0, beta);
    const radial = {
      nodes: nodes.map((t) => Math.sqrt((1 + t) / 2)),
      weights: weights.map((w) => w / 2 ** (beta + 2)),
    };
    return { rule: { ...sphereRule(dimension, q), radial }, bytes: 16 * q };
  }).rule;
}

/** Exact on the unit circle or sphere to degree 2 order - 1. */
export function sphereRule(dimension: Dimension, order: number): PolarRule {
  const q = evenAbove(order);
  const radial = { nodes: Float64Array.of(1), weights: Float64Array.of(1) };
  return { dimension, radial, latitudes: q, azimuths: 2 * q, staggered: true };
}

export function isOnSphere(rule: PolarRule): boolean {
  return rule.radial.nodes.length === 1 && rule.radial.nodes[0] === 1;
}

const keys = new WeakMap<PolarRule, string>();

/** Equal for equal rules. */
export function keyOf(rule: PolarRule): string {
  let key = keys.get(rule);
  if (!key) {
    const { dimension, latitudes, azimuths, staggered, radial } = rule;
    key = [dimension, latitudes, azimuths, staggered, ...radial.nodes, ...radial.weights].join();
    keys.set(rule, key);
  }
  return key;
}
