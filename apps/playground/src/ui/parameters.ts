import { MAX_PARAMETERS, type Parameter } from '../model/sheet.js';
import { find, setValue } from './dom.js';

const KEYS = ['name', 'value', 'min', 'max'] as const;
/** Letters that mean nothing else in an expression. */
const FREE_NAMES = [...'abcdhkmnpqswABCDHKMNPQ'];

/** A row for each parameter: its name, its value, and a slider between two ends. */
export class ParameterRows {
  readonly #list = find('#parameters');
  readonly #add = find<HTMLButtonElement>('#add-parameter');
  readonly #change: (parameters: readonly Parameter[], live: boolean) => void;
  #parameters: readonly Parameter[] = [];

  constructor(change: (parameters: readonly Parameter[], live: boolean) => void) {
    this.#change = change;
    this.#add.addEventListener('click', () => {
      const name = FREE_NAMES.find((free) => this.#parameters.every(({ name }) => name !== free)) ?? '';
      change([...this.#parameters, { name, value: '1', min: '0', max: '2' }], false);
      this.input(this.#parameters.length - 1, 'name').focus();
    });
  }

  input(index: number, key: keyof Parameter | 'slider'): HTMLInputElement {
    return find<HTMLInputElement>(`.${key}`, this.#list.children[index]);
  }

  show(parameters: readonly Parameter[]): void {
    this.#parameters = parameters;
    const rows = this.#list.children;
    while (rows.length > parameters.length) rows[parameters.length].remove();
    while (rows.length < parameters.length) this.#addRow(rows.length);
    this.#add.disabled = parameters.length >= MAX_PARAMETERS;
    parameters.forEach((parameter, index) => {
      for (const key of KEYS) setValue(this.input(index, key), parameter[key]);
      const { name, value, min, max } = parameter;
      const slider = this.input(index, 'slider');
      const span = Number(max) - Number(min);
      slider.disabled = !(span > 0 && span < Infinity);
      const step = `1e${Math.floor(Math.log10(span / 2)) - 2}`;
      Object.assign(slider, { min: Number(min), max: Number(max), step, value, ariaLabel: name });
      this.input(index, 'value').ariaLabel = `Value of ${name}`;
      find('.remove', rows[index]).ariaLabel = `Remove ${name}`;
    });
  }

  #addRow(index: number): void {
    this.#list.append(find<HTMLTemplateElement>('#parameter').content.cloneNode(true));
    const bind = (input: HTMLInputElement, key: keyof Parameter): void =>
      input.addEventListener('input', () => {
        const parameter = { ...this.#parameters[index], [key]: input.value };
        this.#change(this.#parameters.with(index, parameter), input.type === 'range');
      });
    for (const key of KEYS) bind(this.input(index, key), key);
    bind(this.input(index, 'slider'), 'value');
    find('.remove', this.#list.children[index]).addEventListener('click', () => {
      this.#change(this.#parameters.toSpliced(index, 1), false);
      this.#add.focus();
    });
  }
}
