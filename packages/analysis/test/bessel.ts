/** J_m(x) and its derivative, by the trapezoid rule on Bessel's integral. */
function bessel(m, x) {
  const count = 2 * Math.ceil(m + x) + 40;
  let [value, slope] = [0, 0];
  for (let k = 0; k < count; k++) {
    const t = (2 * Math.PI * k) / count;
    value += Math.cos(m * t - x * Math.sin(t)) / count;
    slope += (Math.sin(t) * Math.sin(m * t - x * Math.sin(t))) / count;
  }
  return { value, slope };
}

export const besselJ = (m, x) => bessel(m, x).value;

/** The eigenvalues of -Lap on the unit disk up to `reach` squared, with a du/dn + b u = 0 and a, b >= 0. */
export function diskEigenvalues(a, b, reach = 20) {
  const values = b ? [] : [0];
  for (let m = 0; m < reach; m++) {
    const f = (x) => a * x * bessel(m, x).slope + b * bessel(m, x).value;
    for (let x = Math.max(m, 1e-3); x < reach; x += 0.5) {
      if (f(x) * f(x + 0.5) > 0) continue;
      let [low, high] = [x, x + 0.5];
      while (high - low > 4e-16 * high) {
        const middle = (low + high) / 2;
        [low, high] = f(middle) * f(x) > 0 ? [middle, high] : [low, middle];
      }
      values.push(...Array(m ? 2 : 1).fill(low * low));
    }
  }
  return values.filter((value) => value < reach * reach).sort((p, q) => p - q);
}
