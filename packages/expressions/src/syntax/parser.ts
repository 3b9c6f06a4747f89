import { didYouMean } from '@ellipsa/core';
import { findFunction, FUNCTION_NAMES, OPERATORS, type Builtin } from '../algebra/functions.js';
import { MAX_NESTING } from '../limits.js';
import { errorAt, quote, type Range, type Source } from './source.js';
import { tokenize, type Token } from './tokens.js';

/** One step of an expression in postfix order. A flat list, so that a long sum needs no deep recursion. */
export type Step =
  | { readonly kind: 'number'; readonly value: number }
  | ({ readonly kind: 'name'; readonly name: string } & Range)
  | { readonly kind: 'call'; readonly callee: Builtin; readonly count: number };

export interface Parsed extends Source {
  readonly steps: readonly Step[];
}

/**
 *     sum     = product (("+" | "-") product)*
 *     product = signed (("*" | "/") signed | power)*      a bare power multiplies: 2x, 2 pi, (a)(b)
 *     signed  = ("+" | "-") signed | power
 *     power   = primary superscript? ("^" signed)?
 *     primary = number | name | name "(" sum ("," sum)* ")" | "(" sum ")" | "√" primary
 *
 * `isDefined` tells the problem's parameters and `let` names.
 */
export function parse(source: Source, isDefined: (name: string) => boolean): Parsed {
  return { ...source, steps: new Parser(source, isDefined).expression() };
}

const CLOSER: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '（': '）' };

class Parser {
  private readonly tokens: Token[];
  private readonly steps: Step[] = [];
  private position = 0;
  private depth = 0;
  /** Where the latest exponent or radicand without brackets ended. */
  private looseEnd = -1;

  constructor(
    private readonly source: Source,
    private readonly isDefined: (name: string) => boolean,
  ) {
    this.tokens = tokenize(source, isDefined);
  }

  expression(): Step[] {
    if (this.next.kind === 'end') this.fail(this.next, 'The expression is empty.');
    this.sum();
    const { next } = this;
    if (next.kind === ')') this.fail(next, `This ${quote(next.text)} closes no bracket.`);
    if (next.kind !== 'end') this.unexpected();
    return this.steps;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private get previous(): Token {
    return this.tokens[this.position - 1];
  }

  private take(kind: Token['kind']): boolean {
    if (this.next.kind !== kind) return false;
    this.position++;
    return true;
  }

  private call(callee: Builtin, count: number): void {
    this.steps.push({ kind: 'call', callee, count });
  }

  private sum(): void {
    this.product();
    while (this.take('+') || this.take('-')) {
      const operator = this.previous.kind === '+' ? OPERATORS.add : OPERATORS.subtract;
      this.product();
      this.call(operator, 2);
    }
  }

  private product(): void {
    this.signed();
    for (let divided = false; ; this.call(divided ? OPERATORS.divide : OPERATORS.multiply, 2)) {
      const { next } = this;
      if (this.take('*') || this.take('/')) {
        divided = next.kind === '/';
        this.signed();
      } else if (next.kind === 'name' || next.kind === '(' || next.kind === '√') {
        // Mathematicians and programs disagree on these two, so neither reading is safe.
        if (divided)
          this.fail(next, 'A product without * after a division is ambiguous: write a/(b*c) or a/b*c.');
        if (this.looseEnd === next.start) {
          this.fail(next, 'A product without * after a power or root is ambiguous: write a^(b*c) or a^b*c.');
        }
        this.power();
      } else return;
    }
  }

  private signed(): void {
    if (this.take('-')) {
      this.nested(() => this.signed());
      this.call(OPERATORS.negate, 1);
    } else if (this.take('+')) this.nested(() => this.signed());
    else this.power();
  }

  private power(): void {
    this.primary();
    if (this.take('superscript')) {
      this.steps.push({ kind: 'number', value: Number(this.previous.text) });
      this.call(OPERATORS.power, 2);
    }
    if (this.take('^')) {
      this.nested(() => this.signed());
      this.call(OPERATORS.power, 2);
      this.markLooseEnd();
    }
  }

  private primary(): void {
    const token = this.next;
    if (this.take('number')) this.steps.push({ kind: 'number', value: Number(token.text) });
    else if (this.take('name')) this.name(token);
    else if (this.take('(')) {
      this.nested(() => this.sum());
      this.close(token);
    } else if (this.take('√')) {
      this.nested(() => this.primary());
      this.call(OPERATORS.root, 1);
      this.markLooseEnd();
    } else {
      const found = token.kind === 'end' ? 'the expression ends' : `found ${quote(token.text)}`;
      const after = this.position ? ` after ${quote(this.previous.text)}` : '';
      this.fail(token, `Expected a number, a name or "("${after}, but ${found}.`);
    }
  }

  private name(token: Token): void {
    const { text: name, start, end } = token;
    const { next } = this;
    const defined = this.isDefined(name);
    const callee = findFunction(name);
    const touches = next.kind === '(' && next.start === end;
    if (callee && (touches || (next.kind === '(' && !defined))) return this.arguments(token, callee);
    if (callee && !defined && next.kind !== 'end' && !'+-*/,)'.includes(next.kind)) {
      const raised = next.kind === '^' || next.kind === 'superscript';
      const example = raised ? `${name}(x)^2` : `${name}(x)`;
      this.fail(token, `${quote(name)} is a function: put its argument in parentheses, as in ${example}.`);
    }
    if (touches && name !== 'π') this.notAFunction(token);
    this.steps.push({ kind: 'name', name, start, end });
  }

  private notAFunction(token: Token): never {
    const name = token.text;
    if (name === 'x' && this.next.text === '[') this.fail(token, 'The coordinates are called x, y and z.');
    if (this.isDefined(name) || name.length === 1 || name === 'pi') {
      this.fail(
        token,
        `${quote(name)} is not a function. To multiply, write ${name}*(...); else use the name alone.`,
      );
    }
    const advice = didYouMean(name, FUNCTION_NAMES) || ` The functions are ${FUNCTION_NAMES.join(', ')}.`;
    throw errorAt(this.source, token, 'unknown-name', `Unknown function ${quote(name)}.${advice}`);
  }

  private arguments(name: Token, callee: Builtin): void {
    const opener = this.tokens[this.position++];
    let count = 0;
    if (this.next.kind !== ')') {
      do {
        this.nested(() => this.sum());
        count++;
      } while (this.take(','));
    }
    this.close(opener);
    if (count < callee.arity || (count > callee.arity && !callee.variadic)) {
      const wanted =
        callee.arity === 1 ? '1 argument' : `${callee.arity}${callee.variadic ? ' or more' : ''} arguments`;
      const advice = count > callee.arity ? ` ${callee.advice ?? 'Decimals take a point, as in 1.5.'}` : '';
      const range = { start: name.start, end: this.previous.end };
      this.fail(range, `${name.text} takes ${wanted}, but has ${count}.${advice}`);
    }
    this.call(callee, count);
  }

  private close(opener: Token): void {
    const { next } = this;
    if (next.kind === 'end') this.fail(opener, `This ${quote(opener.text)} is never closed.`);
    if (!this.take(')')) this.unexpected();
    if (next.text !== CLOSER[opener.text]) {
      this.fail(next, `Expected ${quote(CLOSER[opener.text])} to close ${quote(opener.text)}.`);
    }
  }

  private markLooseEnd(): void {
    if (this.previous.kind !== ')') this.looseEnd = this.previous.end;
  }

  private nested(part: () => void): void {
    if (++this.depth > MAX_NESTING) {
      const reason = `The expression is nested too deeply: the limit is ${MAX_NESTING} levels.`;
      throw errorAt(this.source, this.previous, 'limit', reason);
    }
    part();
    this.depth--;
  }

  /** A comma, a number or a superscript where an operator should be. */
  private unexpected(): never {
    const { previous, next } = this;
    if (next.kind !== ',')
      this.fail(next, `An operator such as * or ^ is missing before ${quote(next.text)}.`);
    const following = this.tokens[this.position + 1];
    if (previous.kind === 'number' && following.kind === 'number' && following.start === next.end) {
      this.fail(
        next,
        'Unexpected comma. Write decimals with a point, as in 1.5, and thousands without a separator.',
      );
    }
    this.fail(next, 'Unexpected comma: one expression belongs here. A list is written [a, b].');
  }

  private fail(range: Range, reason: string): never {
    throw errorAt(this.source, range, 'syntax', reason);
  }
}
