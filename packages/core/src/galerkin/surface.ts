import { ballRule, nodesOf, project, sphereRule } from '@ellipsa/polar';
import type { Points, PolarRule, Polynomial } from '@ellipsa/polar';
import type { Domain } from '../domain/domain.js';
import type { Path } from '../errors.js';
import type { Surface, SurfaceFunction } from '../interfaces/boundary-condition.js';
import type { Formula } from '../interfaces/formula.js';
import { contract, finitePart, product } from '../numerics/arrays.js';
import { orderFor } from '../numerics/cover.js';
import { named } from '../numerics/points.js';
import { checkedFinite, type Places } from './data-errors.js';
import { nearestInBall } from './nearest.js';
import { TrialSpace } from './trial-space.js';

/** The boundary at the nodes of a rule on the sphere. Its geometry is computed only if a condition asks for it. */
export class MappedSurface implements Surface, Places {
  readonly rule: PolarRule;
  readonly extent: number;
  readonly #domain: Domain;
  readonly #degree: number;
  readonly #order: number;
  #nodes?: Pick<Surface, 'points' | 'normals' | 'weights'>;

  /** `degree` is that of u as a polynomial, and `path` the condition's place in the problem. */
  constructor(
    domain: Domain,
    degree: number,
    order: number,
    readonly path: Path,
    readonly solvePoisson: Surface['solvePoisson'],
  ) {
    this.#domain = domain;
    this.#degree = degree;
    this.#order = Math.max(order, orderFor(degree));
    this.rule = sphereRule(domain.dimension, this.#order);
    this.extent = domain.extent;
  }

  get points(): Points {
    return this.#geometry().points;
  }

  get normals(): Points {
    return this.#geometry().normals;
  }

  get weights(): Float64Array {
    return this.#geometry().weights;
  }

  bind(formula: Formula, ...at: Path): SurfaceFunction {
    const count = this.weights.length;
    const bound = formula.bind(count, { ...named('', this.points), ...named('n', this.normals) });
    if (formula.variables.includes('u')) {
      return {
        value: (u = new Float64Array(count)) => bound.value({ u }),
        derivative: (u) => finitePart(bound.derivative('u', { u })),
      };
    }
    const values = checkedFinite(bound.value(), this, [...this.path, ...at]);
    return { value: () => values, derivative: () => new Float64Array(count) };
  }

  extend(values: Float64Array, inside?: Formula): Polynomial {
    const harmonic = project(values, this.rule, this.#degree);
    if (!inside) return harmonic;
    const { dimension, extent } = this.#domain;
    const rule = ballRule(dimension, this.#order);
    const { points, weights } = nodesOf(rule);
    const places = { points: this.#domain.map(points), extent };
    const wanted = checkedFinite(
      inside.bind(weights.length, named('', places.points)).value(),
      places,
      this.path,
    );
    const space = new TrialSpace({ dimension, degree: this.#degree - 2, vanishing: true });
    return { ...harmonic, coefficients: space.embed(nearestInBall(space, rule, wanted, harmonic), harmonic) };
  }

  /** The normal is along grad r, and dS = |grad r| dV / dr. */
  #geometry(): Pick<Surface, 'points' | 'normals' | 'weights'> {
    if (this.#nodes) return this.#nodes;
    const { points, weights, inverse } = this.#domain.rim(this.#order);
    const lengths = contract(inverse[0], inverse[0]).map(Math.sqrt);
    const normals = inverse[0].map((part) => part.map((value, p) => value / lengths[p]));
    return (this.#nodes = { points, normals, weights: product(weights, lengths) });
  }
}
