// Two maps of one domain, as in Atkinson, Chien and Hansen, "A Spectral Method for Nonlinear Elliptic
// Equations": the given Phi, and a polynomial of degree 2 that agrees with it on the boundary.
import { solve } from 'ellipsa';

const given = { map: ['x - y + 0.95*x^2', 'x + y'] };
const improved = { improved: { domain: given, degree: 2 } };
const equation = { f: 'cos(pi*x*y) / (1 + u^2)' };

// The paper's reference is the solution at n = 25. Errors are taken on the image of a polar grid.
const grid = Array.from({ length: 400 }, (_, k) => {
  const [r, angle] = [(1 + (k % 10)) / 10.5, (Math.PI * Math.floor(k / 10)) / 20];
  const [x, y] = [r * Math.cos(angle), r * Math.sin(angle)];
  return [x - y + 0.95 * x ** 2, x + y];
});

export const errors: Record<string, Record<number, number>> = {};
for (const [name, domain] of Object.entries({ given, improved })) {
  const reference = await solve({ domain, equation, method: { degree: 25 } });
  console.log(name, 'map:', reference.domain.quality);
  errors[name] = {};
  for (const degree of [5, 10, 15, 20]) {
    const u = await solve({ domain: reference.domain, equation, method: { degree } });
    errors[name][degree] = Math.max(...grid.map((point) => Math.abs(u.at(point) - reference.at(point))));
  }
}
console.table(errors);
