import { EXAMPLES } from '../model/examples.js';
import { writeLink } from '../model/link.js';
import { PART_FIELDS, shapeOf, SHAPES } from '../model/shapes.js';
import { FIELD_NAMES, type Fault, type FieldName, type Parameter, type Sheet } from '../model/sheet.js';
import { create, find, setValue } from './dom.js';
import { ParameterRows } from './parameters.js';

const EXCERPT = 18;

export interface FormEvents {
  field(name: FieldName, text: string): void;
  parameters(parameters: readonly Parameter[], live: boolean): void;
}

/** Keeps the page's controls in step with a sheet. Each control is named after its field. */
export class Form {
  readonly #form = find<HTMLFormElement>('#sheet');
  readonly #parameters: ParameterRows;
  readonly #message = create('div', { id: 'fault', class: 'fault' });
  #blamed?: HTMLElement;

  constructor(events: FormEvents) {
    this.#parameters = new ParameterRows(events.parameters);
    for (const [name, { title }] of EXAMPLES) find('#example').append(new Option(title, name));
    for (const [name, { title, dimension }] of SHAPES) {
      find(`#shapes-${dimension}d`).append(new Option(title, name));
    }
    for (const input of this.#form.querySelectorAll<HTMLElement>('input:not([type]), textarea')) {
      Object.assign(input, { spellcheck: false, autocapitalize: 'off' });
    }
    this.#form.addEventListener('submit', (event) => event.preventDefault());
    this.#form.addEventListener('input', ({ target }) => {
      const { name, value } = target as HTMLInputElement;
      if (name) events.field(name as FieldName, value);
    });
  }

  show(sheet: Sheet): void {
    const { fields, parameters } = sheet;
    for (const name of FIELD_NAMES) {
      setValue(this.#form.elements.namedItem(name) as HTMLInputElement | RadioNodeList, fields[name]);
    }
    const example = EXAMPLES.get(fields.example);
    if (!example) find<HTMLSelectElement>('#example').value = '';
    find('#reset').hidden = !example || writeLink(example.sheet) === writeLink(sheet);
    find('#note').textContent = example?.note ?? '';

    const { parts, hint = '', dimension } = shapeOf(fields.domain);
    PART_FIELDS.forEach((name, k) => {
      this.#rowOf(name).hidden = k >= parts.length;
      find(`label[for=${name}]`).textContent = parts[k]?.[0] ?? '';
    });
    this.#rowOf('points').hidden = parts.length > 0;
    this.#rowOf('alpha').hidden = fields.boundary !== 'robin';
    find('#shape-hint').textContent = hint;
    const isContours = fields.view === 'contours';
    find('#view-surface').hidden = find('#view-map').hidden = dimension === 3;
    find('#slicer').hidden = dimension === 2 || !isContours;
    find('#trace').hidden = dimension === 3 || !parts.length || !isContours;
    find('#plot-hint').textContent = !isContours
      ? ''
      : parts.length
        ? 'Point at the picture for values, or select it and use the arrow keys.'
        : 'Drag the points, or select one and use the arrow keys. Point at the picture for values.';
    this.#parameters.show(parameters);
  }

  /** Puts a fault under the field that caused it, and takes the last one away. */
  blame(fault?: Fault): void {
    this.#message.remove();
    this.#blamed?.removeAttribute('aria-invalid');
    this.#blamed?.removeAttribute('aria-describedby');
    if (fault?.place === undefined) return;
    const { place, reason, range } = fault;
    const control =
      typeof place === 'number'
        ? this.#parameters.input(place, 'value')
        : find<HTMLInputElement>(`#${place}`);
    this.#blamed = control;
    control.setAttribute('aria-invalid', 'true');
    control.setAttribute('aria-describedby', this.#message.id);
    this.#message.replaceChildren(...(range ? [excerpt(control.value, range)] : []), reason);
    control.closest('.field')?.append(this.#message);
    control.closest('details')?.setAttribute('open', '');
  }

  #rowOf(name: FieldName): HTMLElement {
    return find(`.field:has(#${name})`);
  }
}

function excerpt(text: string, { start, end }: NonNullable<Fault['range']>): HTMLElement {
  const before = text.slice(Math.max(0, start - EXCERPT), start).replace(/.*\n/s, '');
  const after = text.slice(end, end + EXCERPT).replace(/\n.*/s, '');
  return create('code', {}, before, create('mark', {}, text.slice(start, end).slice(0, 200) || ' '), after);
}
