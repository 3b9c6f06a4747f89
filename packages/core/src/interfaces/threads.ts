import type { Team } from '@ellipsa/polar';

/** Lends threads to the transforms of large 3D solves. `@ellipsa/threads` supplies it. */
export interface Threads {
  /** The team for a grid of this many nodes, or undefined where one thread is the better choice. */
  team(nodes: number): Team | undefined;
}
