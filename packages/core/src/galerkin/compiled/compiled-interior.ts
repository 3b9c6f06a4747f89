import type { Measure } from '@ellipsa/kernels';
import { transformOf, type PolarRule, type Team, type Transform } from '@ellipsa/polar';
import { ballVolume } from '../../numerics/points.js';
import type { Model } from '../../problem/read-problem.js';
import { meanDiffusion, type Interior, type InteriorState, type Lift, type Tangent } from '../interior.js';
import { applyOnSheet } from '../sampler.js';
import { TRIAL_LEVELS } from '../source.js';
import type { TrialSpace } from '../trial-space.js';
import { recipesOf, type Recipes } from './recipes.js';
import { Tenant } from './tenant.js';

const recipesByModel = new WeakMap<Model, Recipes | undefined>();

/** The fast way to the same integrals as `general` gives, or undefined if the equation or its data do not allow it. */
export function compiledInterior(
  model: Model,
  space: TrialSpace,
  rule: PolarRule,
  team: Team | undefined,
  general: () => Interior,
): Interior | undefined {
  const transform = transformOf(space.polarDegree, rule, team);
  if (!recipesByModel.has(model)) recipesByModel.set(model, recipesOf(model, transform.planes));
  const recipes = recipesByModel.get(model);
  if (!recipes) return undefined;

  const { sheet, writers, grid } = transform;
  let measures: Measure[] = [];
  const fixed = new Tenant(transform, 'tensor', recipes.fixed, () => {
    const [weights] = sheet.planes([recipes.weight]);
    const jacobian = recipes.jacobian.map((row) => sheet.planes(row));
    const points = recipes.points.map((plane) =>
      plane === undefined ? undefined : sheet.planes([plane])[0],
    );
    model.domain.chart.eachOnGrid(rule, team, (axis, [values, ...derivatives]) => {
      points[axis]?.set(values);
      derivatives.forEach((derivative, j) => jacobian[axis][j].set(derivative));
    });
    weights.set(grid.orientedWeights);
    writers.field = writers.scalar = 0;
    measures = recipes.geometry(sheet);
  });
  fixed.claim();
  const sound = measures.every(({ total, least }, k) => total < Infinity && (k > 1 || least > 0));
  return sound ? new CompiledInterior(space, recipes, fixed, measures[0].total, general) : undefined;
}

/**
 * Computes in the kernels, on the transform's own sheet. So it allocates nothing the size of the grid, and a team
 * shares all of its work. At the first value that is not finite it hands over to the general way, which knows
 * what to make of that.
 */
class CompiledInterior implements Interior {
  readonly #transform: Transform;
  readonly #diffusion: number;
  #weights?: Float64Array;
  #general?: Interior;

  constructor(
    private readonly space: TrialSpace,
    private readonly recipes: Recipes,
    private readonly fixed: Tenant,
    readonly measure: number,
    private readonly createGeneral: () => Interior,
  ) {
    const { sheet, planes, grid } = (this.#transform = fixed.transform);
    this.#diffusion = meanDiffusion(sheet.planes(planes.tensor), grid);
  }

  get weights(): Float64Array {
    return (this.#weights ??= this.#copyOf(this.fixed, this.recipes.weight));
  }

  ignoresLevel(): boolean {
    const { sheet, writers } = this.#transform;
    this.fixed.claim();
    writers.field = writers.scalar = 0;
    for (const level of TRIAL_LEVELS) {
      sheet.planes([0])[0].fill(level);
      const [{ total }] = this.recipes.reaction(0)(sheet);
      if (total !== 0) return total < Infinity ? false : this.#handOver().ignoresLevel();
    }
    return true;
  }

  at(coefficients: Float64Array, known: Lift): InteriorState {
    const general = (): InteriorState => this.#handOver().at(coefficients, known);
    if (this.#general || known.liftSource !== undefined) return general();
    const { space, fixed } = this;
    const transform = this.#transform;
    const polar = space.embed(coefficients, known.lift);
    let measures: Measure[] = [];
    const field = new Tenant(transform, 'field', [0, transform.planes.load], () => {
      fixed.claim();
      transform.sample('values', polar);
      measures = this.recipes.load(transform.sheet);
    });
    field.claim();
    const [u, load] = measures;
    if (!(u.total + load.total < Infinity)) return general();
    return {
      magnitude: Math.max(-u.least, u.most),
      excursion: 0,
      residual() {
        fixed.claim();
        field.claim();
        return space.restrict(transform.operate('balance', polar));
      },
      tangent: (shift) => this.#tangent(field, shift) ?? general().tangent(shift),
      diffusion: () => this.#diffusion,
      atNodes: () => ({ u: this.#copyOf(field, 0), load: this.#copyOf(field, transform.planes.load) }),
    };
  }

  #tangent(field: Tenant, shift: number): Tangent | undefined {
    const { space, fixed } = this;
    const transform = this.#transform;
    let total = NaN;
    const reaction = new Tenant(transform, 'scalar', [transform.planes.scalar], () => {
      fixed.claim();
      field.claim();
      [{ total }] = this.recipes.reaction(shift)(transform.sheet);
    });
    const claim = (): void => {
      fixed.claim();
      reaction.claim();
    };
    claim();
    if (!(total < Infinity)) return undefined;
    return {
      symmetric: true,
      diffusion: this.#diffusion,
      reaction: total / ballVolume(space.dimension),
      apply: (vector, spare) => applyOnSheet(space, transform, vector, claim, spare),
    };
  }

  #copyOf(tenant: Tenant, plane: number): Float64Array {
    tenant.claim();
    return this.#transform.sheet.planes([plane])[0].slice();
  }

  #handOver(): Interior {
    return (this.#general ??= this.createGeneral());
  }
}
