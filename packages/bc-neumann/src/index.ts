import { flux } from './flux.js';
import { robin } from './robin.js';

export type { NeumannSpec } from './flux.js';
export type { RobinSpec } from './robin.js';

/** The `neumann` and `robin` boundary conditions. */
export function neumann(): [ReturnType<typeof flux>, ReturnType<typeof robin>] {
  return [flux(), robin()];
}
