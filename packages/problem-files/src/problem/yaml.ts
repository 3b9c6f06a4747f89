import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type YAMLMap } from 'yaml';
import { FileError, quote, type Range, type Source } from '../file-error.js';
import { MAX_ALIASED_VALUES, MAX_NESTING } from '../limits.js';
import { duplicateKey, tooDeep, type Place, type Placed } from './place.js';
import { composeYaml } from './yaml-syntax.js';

export function readYaml(source: Source): Placed {
  return new Converter(source).convert(composeYaml(source).contents, { start: 0, end: 0 });
}

/** A value with its extent once every alias is written out. */
interface Measured extends Placed {
  readonly size: number;
  readonly depth: number;
}

const rangeOf = ({ range: [start, end] }: ParsedNode): Range => ({ start, end });

class Converter {
  private readonly anchors = new Map<string, Measured>();
  private aliased = 0;

  constructor(private readonly source: Source) {}

  /** `near` stands for the place of a value that is left out. */
  convert(node: ParsedNode | null, near: Range): Measured {
    if (!node) return { value: null, place: { ...near }, size: 1, depth: 0 };
    if (isAlias(node)) return this.alias(node.source, rangeOf(node));
    let result: Measured;
    if (isMap(node)) result = this.map(node);
    else if (isSeq(node)) {
      const items: Measured[] = [];
      for (let k = 0; k < node.items.length; k++) {
        const item = node.items[k];
        const call = node.flow ? this.splitCall(item, (n) => node.items[k + n]) : undefined;
        items.push(call ?? this.convert(item, near));
        k += call?.swallowed ?? 0;
      }
      const values = items.map(({ value }) => value);
      result = this.collect(values, rangeOf(node), items.entries());
    } else result = { value: node.value, place: rangeOf(node), size: 1, depth: 0 };
    if (node.anchor) this.anchors.set(node.anchor, result);
    return result;
  }

  private map(node: YAMLMap.Parsed): Measured {
    const { items, flow } = node;
    const entries = new Map<string, Measured>();
    for (let k = 0; k < items.length; k++) {
      const { key, value } = items[k];
      const range = rangeOf(key);
      if (!isScalar(key)) throw new FileError('syntax', 'A key must be a word.', this.source, range);
      const name = key.source ?? '';
      if (entries.has(name)) throw duplicateKey(this.source, name, range);
      const call =
        flow && value
          ? this.splitCall(value, (n) => (items[k + n]?.value ? undefined : items[k + n]?.key))
          : undefined;
      k += call?.swallowed ?? 0;
      if (!value) {
        const reason = name.includes(':')
          ? 'Put a space after the colon.'
          : `Expected "key: value", but found ${quote(name)}.`;
        throw new FileError(
          'syntax',
          /^\d/.test(name) ? `${reason} Decimals take a point.` : reason,
          this.source,
          range,
        );
      }
      const entry = call ?? this.convert(value, range);
      entries.set(name, { ...entry, place: { ...entry.place, key: range } });
    }
    const values = Object.fromEntries(Array.from(entries, ([name, { value }]) => [name, value]));
    return this.collect(values, rangeOf(node), entries);
  }

  /** YAML splits `[atan2(y, x), x]` at both commas. Joins an item with those after it until its parentheses close. */
  private splitCall(
    first: ParsedNode,
    following: (n: number) => ParsedNode | undefined,
  ): (Measured & { swallowed: number }) | undefined {
    let open = 0;
    for (let n = 0, item: ParsedNode | undefined = first; n < MAX_NESTING; item = following(++n)) {
      if (!isScalar(item) || item.type !== 'PLAIN') return undefined;
      for (const character of item.source) open += character === '(' ? 1 : character === ')' ? -1 : 0;
      if (open > 0) continue;
      if (!n) return undefined;
      const place = { start: first.range[0], end: item.range[1] };
      return {
        value: this.source.text.slice(place.start, place.end),
        place,
        size: 1,
        depth: 0,
        swallowed: n,
      };
    }
    return undefined;
  }

  private collect(value: unknown, range: Range, parts: Iterable<[string | number, Measured]>): Measured {
    const children = new Map<string | number, Place>();
    let [size, depth] = [1, 1];
    for (const [key, part] of parts) {
      children.set(key, part.place);
      size += part.size;
      depth = Math.max(depth, part.depth + 1);
    }
    if (depth > MAX_NESTING) throw tooDeep(this.source, range.start);
    return { value, place: { ...range, children }, size, depth };
  }

  /** An anchor is known only once its value is complete, so no value can hold itself. */
  private alias(name: string, range: Range): Measured {
    const target = this.anchors.get(name);
    if (!target) {
      const reason = `A value that starts with "*" is a YAML alias, but no anchor ${quote(`&${name}`)} ends before it.`;
      throw new FileError('syntax', reason, this.source, range);
    }
    if ((this.aliased += target.size) > MAX_ALIASED_VALUES) {
      const reason = `The aliases in this file blow up: they pass the limit of ${MAX_ALIASED_VALUES} repeated values.`;
      throw new FileError('limit', reason, this.source, range);
    }
    return target;
  }
}
