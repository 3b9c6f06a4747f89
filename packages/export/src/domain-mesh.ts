import type { Domain, Points } from '@ellipsa/core';
import { ballMesh, orient, type Mesh } from './ball-mesh.js';

/** A mesh of a domain, with the points of the ball that its nodes come from. */
export interface DomainMesh extends Mesh {
  readonly ball: Points;
}

/**
 * The image of a mesh of the ball, positively oriented. Where the map bends sharply, a straight cell can turn
 * inside out and overlap its neighbours, so the mesh is refined, up to `mostShells`, until none does.
 */
export function domainMesh(domain: Domain, shells: number, mostShells: number): DomainMesh {
  const { dimension } = domain;
  const { points: ball, cells } = ballMesh(dimension, shells);
  const mesh = { points: domain.map(ball), ball, cells };
  const reversed = orient(mesh);
  // A map that reverses orientation reverses every cell.
  const isTangled = reversed > 0 && reversed < cells.length / (dimension + 1);
  return isTangled && shells < mostShells
    ? domainMesh(domain, Math.min(mostShells, Math.ceil(1.5 * shells)), mostShells)
    : mesh;
}
