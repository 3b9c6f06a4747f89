import { ballRule, cached, gaussJacobi, type Dimension, type PolarRule } from '@ellipsa/polar';
import type { Quadrature } from '../interfaces/quadrature.js';
import { definePlugin, type Plugin } from '../pipeline/plugin.js';

/** The default: Gauss nodes in r^2, which needs half the paper's radii, and azimuths that fold into one quadrant. */
export function polarGauss(): Plugin<'quadrature', 'polar-gauss'> {
  return definePlugin('quadrature', 'polar-gauss', (): Quadrature => ({
    dimensions: [2, 3],
    rule: ballRule,
  }));
}

/** The two rules of Atkinson, Chien and Hansen. */
export function gaussTrapezoid(): Plugin<'quadrature', 'gauss-trapezoid'> {
  return definePlugin('quadrature', 'gauss-trapezoid', (): Quadrature => ({
    dimensions: [2, 3],
    rule: (dimension, q) =>
      cached(`gauss-trapezoid ${dimension} ${q}`, () => ({ rule: papersRule(dimension, q), bytes: 16 * q }))
        .rule,
  }));
}

/**
 * 2D: q + 1 Gauss-Legendre radii on [0, 1], and 2q + 1 angles.
 * 3D: q Gauss radii for the weight r^2, q Gauss-Legendre latitudes, and 2q azimuths.
 */
function papersRule(dimension: Dimension, q: number): PolarRule {
  const plane = dimension === 2;
  const line = plane ? gaussJacobi(q + 1, 0, 0) : gaussJacobi(q, 0, 2);
  const nodes = line.nodes.map((t) => (1 + t) / 2);
  const weights = line.weights.map((w, k) => (plane ? (w * nodes[k]) / 2 : w / 8));
  return {
    dimension,
    radial: { nodes, weights },
    latitudes: q,
    azimuths: plane ? 2 * q + 1 : 2 * q,
    staggered: false,
  };
}
