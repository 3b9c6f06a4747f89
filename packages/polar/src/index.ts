export type { Team } from '@ellipsa/kernels';
export { cached } from './cache.js';
export { evaluate } from './evaluate.js';
export { gaussJacobi } from './gauss.js';
export type { LineRule } from './gauss.js';
export { nodesOf } from './grid.js';
export type { Grid } from './grid.js';
export { zeroPoints } from './points.js';
export type { Dimension, Field, Points } from './points.js';
export {
  fromJacobi,
  fromJacobiTransposed,
  modesOf,
  polynomialSize,
  resize,
  toJacobi,
  toJacobiTransposed,
} from './polynomial.js';
export type { Modes, Polynomial } from './polynomial.js';
export { differentiate, project } from './project.js';
export { ballRule, sphereRule } from './rule.js';
export type { PolarRule } from './rule.js';
export { transformOf } from './transform/transform.js';
export type { Transform } from './transform/transform.js';
