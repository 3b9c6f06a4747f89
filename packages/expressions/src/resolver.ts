import { EllipsaError, formatPath } from '@ellipsa/core';
import { Graph, type Node } from './algebra/graph.js';
import { MAX_EXPANSION, MAX_LENGTH } from './limits.js';
import { CONSTANTS, explainUnknown, FIELD_VARIABLES, spellOut } from './syntax/names.js';
import type { Parsed, Step } from './syntax/parser.js';
import { errorAt, quote } from './syntax/source.js';

/** One entry of `let`. It sees the entries with a lower index. */
export interface Definition extends Parsed {
  readonly name: string;
  readonly index: number;
}

type NameStep = Extract<Step, { kind: 'name' }>;

/** A node, and the length of its expression with every definition written out. */
interface Resolved {
  readonly node: Node;
  readonly expansion: number;
}

/** Makes the error when it is wanted: a definition that fails here is no fault unless its value is needed. */
type Failure = () => EllipsaError;

/**
 * Turns one expression, and the definitions under it, into a graph in the variables of one place.
 *
 * A parameter or definition hides `pi` and `e`. It may not hide a coordinate, u, its gradient or the normal
 * where those exist. Other variables, such as a curve's t, hide a parameter or definition of their name, unless
 * that is computed from them: so `theta: atan2(y, x)` serves the equation and leaves `polar` its own theta.
 */
export class Resolver {
  readonly graph = new Graph();
  private readonly resolved = new Map<Definition, Resolved | Failure>();

  constructor(
    private readonly parameters: ReadonlyMap<string, number>,
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly variables: readonly string[],
    private readonly expression: Parsed,
  ) {}

  resolve(): Node {
    for (const definition of this.needed())
      this.resolved.set(definition, this.build(definition, definition.index));
    const result = this.build(this.expression, Infinity);
    if (typeof result === 'function') throw result();
    return result.node;
  }

  /** The definitions under the expression, earliest first, so that a long chain needs no recursion. */
  private needed(): Definition[] {
    const found = new Set<Definition>();
    let length = 0;
    const visit = ({ steps }: Parsed, before: number): void => {
      length += steps.length;
      for (const step of steps) {
        const definition = step.kind === 'name' && this.definitions.get(this.spelling(step.name));
        if (definition && definition.index < before) found.add(definition);
      }
    };
    visit(this.expression, Infinity);
    for (const definition of found) visit(definition, definition.index);
    if (length > MAX_LENGTH) {
      const reason = `With its "let" definitions, the expression is too long: the limit is ${MAX_LENGTH} numbers, names and operators.`;
      throw new EllipsaError('limit', reason, { path: this.expression.path });
    }
    return [...found].sort((a, b) => a.index - b.index);
  }

  private build(source: Parsed, before: number): Resolved | Failure {
    const stack: Node[] = [];
    let expansion = source.steps.length;
    for (const step of source.steps) {
      if (step.kind === 'number') stack.push(this.graph.constant(step.value));
      else if (step.kind === 'call') stack.push(step.callee.build(this.graph, stack.splice(-step.count)));
      else {
        const meaning = this.lookUp(step, source, before);
        if (typeof meaning === 'function') return meaning;
        stack.push(meaning.node);
        expansion += meaning.expansion;
      }
    }
    if (expansion > MAX_EXPANSION) {
      const reason = `This chain of "let" definitions blows up: written out, it passes the limit of ${MAX_EXPANSION / 1e6} million terms.`;
      throw new EllipsaError('limit', reason, { path: source.path });
    }
    return { node: stack[0], expansion };
  }

  private lookUp(step: NameStep, source: Parsed, before: number): Resolved | Failure {
    const name = this.spelling(step.name);
    const parameter = this.parameters.get(name);
    const definition = this.definitions.get(name);
    const defined = definition && definition.index < before ? this.resolved.get(definition) : undefined;
    const fail = (reason: () => string): Failure => {
      const user =
        source === this.expression ? '' : ` (${formatPath(this.expression.path)} uses this definition.)`;
      return () => errorAt(source, step, 'unknown-name', reason() + user);
    };

    const variable = this.variables.find((known) => known === name || known === spellOut(name));
    if (variable) {
      if (FIELD_VARIABLES.has(name) && (defined || parameter !== undefined)) {
        const section = defined ? 'let' : 'parameters';
        return fail(
          () => `${quote(name)} is a variable here, and is also defined under "${section}". Rename that one.`,
        );
      }
      if (typeof defined === 'object' && defined.node.kind !== 'constant') return defined;
      return { node: this.graph.variable(variable), expansion: 0 };
    }
    if (defined) return defined;
    if (definition) {
      const fault = definition.index === before ? 'is defined by itself' : 'is defined further down';
      return fail(() => `${quote(name)} ${fault}. A definition may use only earlier ones.`);
    }
    const value = parameter ?? CONSTANTS.get(name);
    if (value !== undefined) return { node: this.graph.constant(value), expansion: 0 };
    return fail(() =>
      explainUnknown(step.name, this.variables, [...this.parameters.keys(), ...this.definitions.keys()]),
    );
  }

  /** A Greek letter stands for its name spelt out, unless the problem defines the letter itself. */
  private spelling(name: string): string {
    return this.parameters.has(name) || this.definitions.has(name) ? name : spellOut(name);
  }
}
