import { definePlugin, type Basis, type Plugin } from '@ellipsa/core';
import { ridgePolynomials } from './ridge-polynomials.js';
import { ridgeRotation } from './rotation.js';

const basis: Basis = {
  dimensions: [2],
  orthonormal: true,
  evaluate: ridgePolynomials,
  rotation: (_, degree) => ridgeRotation(degree),
};

/** The 2D basis of Atkinson, Chien and Hansen: the ridge polynomials of Logan and Shepp. */
export function ridge(): Plugin<'basis', 'ridge'> {
  return definePlugin('basis', 'ridge', () => basis);
}
