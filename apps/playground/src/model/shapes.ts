/** One way to give a domain. */
export interface Shape {
  readonly title: string;
  readonly dimension: 2 | 3;
  /** Its key in a problem file. */
  readonly key: string;
  /** The label and first text of each of its fields. An outline of points has none. */
  readonly parts: readonly (readonly [label: string, text: string])[];
  readonly hint?: string;
}

export const PART_FIELDS = ['shape1', 'shape2', 'shape3'] as const;

export const SHAPES: ReadonlyMap<string, Shape> = new Map(
  Object.entries({
    points: { title: 'Outline through points', dimension: 2, key: 'points', parts: [] },
    disk: { title: 'Disk', dimension: 2, key: 'disk', parts: [['radius', '1']] },
    ellipse: {
      title: 'Ellipse',
      dimension: 2,
      key: 'ellipse',
      parts: [
        ['along x', '2'],
        ['along y', '1'],
      ],
      hint: 'The semi-axes.',
    },
    polar: {
      title: 'Polar curve',
      dimension: 2,
      key: 'polar',
      parts: [['r(θ)', '1 + 0.25*cos(3*theta)']],
      hint: 'Write θ as theta.',
    },
    curve: {
      title: 'Parametric curve',
      dimension: 2,
      key: 'curve',
      parts: [
        ['x(t)', 'cos(t) + 0.65*cos(2*t)'],
        ['y(t)', '1.5*sin(t)'],
      ],
      hint: 't runs from 0 to 2π.',
    },
    map: {
      title: 'Map of the unit disk',
      dimension: 2,
      key: 'map',
      parts: [
        ['x ↦', 'x - y + 0.5*x^2'],
        ['y ↦', 'x + y'],
      ],
    },
    ball: { title: 'Ball', dimension: 3, key: 'ball', parts: [['radius', '1']] },
    ellipsoid: {
      title: 'Ellipsoid',
      dimension: 3,
      key: 'ellipsoid',
      parts: [
        ['along x', '1.5'],
        ['along y', '1'],
        ['along z', '0.8'],
      ],
      hint: 'The semi-axes.',
    },
    spherical: {
      title: 'Radius by direction',
      dimension: 3,
      key: 'spherical',
      parts: [['r(θ, φ)', '1 + 0.2*sin(theta)^2*cos(2*phi)']],
      hint: 'theta is the angle from the z axis, and phi the azimuth.',
    },
    'solid-map': {
      title: 'Map of the unit ball',
      dimension: 3,
      key: 'map',
      parts: [
        ['x ↦', 'x - y + 0.5*x^2'],
        ['y ↦', 'x + y'],
        ['z ↦', '2*z + 0.5*z^2'],
      ],
    },
  } satisfies Record<string, Shape>),
);

export function shapeOf(name: string): Shape {
  const shape = SHAPES.get(name);
  if (!shape) throw new RangeError(`There is no shape "${name}".`);
  return shape;
}
