const ROOT_PI = Math.sqrt(Math.PI);

/** erf(x) = 2/sqrt(pi) exp(-x^2) sum of 2^n x^(2n+1) / (2n+1)!!, whose terms never cancel. */
export function erf(x: number): number {
  if (!(Math.abs(x) < 2)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = x;
  for (let n = 3, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); n += 2) sum += term *= (2 * x * x) / n;
  return (2 / ROOT_PI) * Math.exp(-x * x) * sum;
}

/** For x >= 2, Laplace's continued fraction: exp(-x^2)/sqrt(pi) / (x + (1/2)/(x + (2/2)/(x + ...))). */
export function erfc(x: number): number {
  if (x < 2) return 1 - erf(x);
  let fraction = x;
  for (let k = Math.ceil(12 + 240 / (x * x)); k > 0; k--) fraction = x + k / 2 / fraction;
  return Math.exp(-x * x) / (ROOT_PI * fraction);
}

// The midpoint rule on a quarter period. Its error is about J_64(x), below rounding up to FAR.
const SINES = Array.from({ length: 16 }, (_, k) => Math.sin(((k + 0.5) * Math.PI) / 32));
const FAR = 25;

/** J_0(x), the mean of cos(x sin t). */
export function besselJ0(x: number): number {
  if (Math.abs(x) > FAR) return hankel(0, Math.abs(x));
  let sum = 0;
  for (const sine of SINES) sum += Math.cos(x * sine);
  return sum / SINES.length;
}

/** J_1(x), the mean of sin(x sin t) sin t. */
export function besselJ1(x: number): number {
  if (Math.abs(x) > FAR) return Math.sign(x) * hankel(1, Math.abs(x));
  let sum = 0;
  for (const sine of SINES) sum += Math.sin(x * sine) * sine;
  return sum / SINES.length;
}

export function besselJ1Slope(x: number): number {
  return x === 0 ? 0.5 : besselJ0(x) - besselJ1(x) / x;
}

/** Hankel's expansion, J = sqrt(2 / (pi x)) (P cos w - Q sin w) with w = x - (2 order + 1) pi / 4. */
function hankel(order: 0 | 1, x: number): number {
  let [p, q] = [1, 0];
  for (let k = 1, term = 1; k < 24; k++) {
    term *= (4 * order - (2 * k - 1) ** 2) / (8 * k * x);
    if (k % 2) q += term;
    else p += term = -term;
  }
  const [plus, minus] = [Math.sin(x) + Math.cos(x), Math.sin(x) - Math.cos(x)];
  return (order ? p * minus + q * plus : p * plus - q * minus) / (ROOT_PI * Math.sqrt(x));
}
