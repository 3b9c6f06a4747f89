import type { Transform } from '@ellipsa/polar';

/**
 * Data that lie in a part of a transform's sheet, which anyone else with the same degree and rule may overwrite.
 * Call `claim` before each use, with no await in between. Data that have been displaced once are likely to be
 * again, so from then on it keeps a copy.
 */
export class Tenant {
  readonly #mark = Symbol();
  #computed = false;
  #copies?: Float64Array[];

  constructor(
    readonly transform: Transform,
    readonly part: keyof Transform['writers'],
    readonly planes: readonly number[],
    readonly compute: () => void,
  ) {}

  claim(): void {
    const { writers, sheet } = this.transform;
    if (writers[this.part] === this.#mark) return;
    writers[this.part] = 0;
    const copies = this.#copies;
    if (copies) sheet.planes(this.planes).forEach((plane, k) => plane.set(copies[k]));
    else {
      this.compute();
      if (this.#computed) this.#copies = sheet.planes(this.planes).map((plane) => plane.slice());
      this.#computed = true;
    }
    writers[this.part] = this.#mark;
  }
}
