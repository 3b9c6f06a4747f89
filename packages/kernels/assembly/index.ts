// AssemblyScript. Runs the operations that src/program.ts encodes; src/twin.ts does the same in JavaScript.
import { butterfly4, horner, mirror, product, recurrence, tensor2, tensor3 } from './pointwise';
import { dots, multiply } from './products';
import { script } from './script';
import { analyse, synthesise } from './series';

const PRIVATE: usize = 1 << 30;

function word(operation: usize, index: usize): usize {
  return load<u32>(operation + (index << 2));
}

function bytes(operation: usize, index: usize): usize {
  return word(operation, index) << 3;
}

function address(operation: usize, index: usize, base: usize, scratch: usize): usize {
  const offset = word(operation, index);
  return (offset & PRIVATE ? scratch + offset - PRIVATE : base + offset) << 3;
}

/** Arguments count doubles from the start of memory. */
export function run(from: usize, to: usize, base: usize, scratch: usize): void {
  for (let op = from << 3; op < to << 3; op += 48) {
    const x = address(op, 1, base, scratch),
      y = address(op, 2, base, scratch),
      z = address(op, 3, base, scratch);
    const length = bytes(op, 4);
    switch (<i32>word(op, 0)) {
      case 0:
        multiply(
          x,
          bytes(op, 5),
          y,
          bytes(op, 6),
          z,
          bytes(op, 7),
          word(op, 8),
          length,
          word(op, 9),
          <bool>word(op, 10),
        );
        break;
      case 1:
        dots(x, bytes(op, 5), y, bytes(op, 6), z, bytes(op, 7), word(op, 8), word(op, 9), length);
        break;
      case 2:
        if (word(op, 5) === 2) mirror(x, 2, length);
        else butterfly4(x, length);
        break;
      case 3:
        product(x, y, z, length, <bool>word(op, 5));
        break;
      case 4:
        if (word(op, 7) === 2) tensor2(x, bytes(op, 5), y, bytes(op, 6), length);
        else tensor3(x, bytes(op, 5), y, bytes(op, 6), length);
        break;
      case 5:
        recurrence(x, bytes(op, 5), word(op, 6), y, z, address(op, 7, base, scratch), length);
        break;
      case 7:
        script(x, bytes(op, 5), y, z, address(op, 6, base, scratch), length);
        break;
      case 8:
      case 9: {
        const g = address(op, 7, base, scratch),
          v = address(op, 8, base, scratch),
          t = address(op, 9, base, scratch),
          first = address(op, 10, base, scratch);
        if (word(op, 0) === 8) synthesise(x, g, bytes(op, 5), y, v, z, word(op, 6), t, first, length);
        else analyse(x, g, bytes(op, 5), y, v, z, word(op, 6), t, first, length);
        break;
      }
      case 10:
        horner(x, bytes(op, 5), word(op, 6), bytes(op, 7), y, z, length);
        break;
      case 11:
        mirror(x, word(op, 5), length);
        break;
      default:
        memory.copy(x, y, length);
    }
  }
}
