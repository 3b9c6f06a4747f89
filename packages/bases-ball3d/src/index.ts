import { definePlugin, type Basis, type Plugin } from '@ellipsa/core';
import { ballPolynomials } from './ball-polynomials.js';
import { ballRotation } from './rotation.js';

const basis: Basis = {
  dimensions: [3],
  orthonormal: true,
  evaluate: ballPolynomials,
  rotation: (_, degree) => ballRotation(degree),
};

/** The 3D basis of Atkinson, Chien and Hansen: products of Gegenbauer polynomials, orthonormal on the ball. */
export function ball3d(): Plugin<'basis', 'ball3d'> {
  return definePlugin('basis', 'ball3d', () => basis);
}
