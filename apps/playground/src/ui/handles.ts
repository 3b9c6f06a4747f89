import { FEWEST_VERTICES, midpointAfter, MOST_BY_HAND, snap, type Vertex } from '../model/outline.js';
import { arrowStep, create, find } from './dom.js';
import { sizeOf, type Frame } from './frame.js';

const KEY_STEP_PIXELS = 4;

export interface HandleEvents {
  /** `live` means that more of the same is likely to follow. */
  change(vertices: readonly Vertex[], live: boolean): void;
  release(): void;
}

/** The outline's points, as buttons that a pointer or the arrow keys move. */
export class Handles {
  readonly #layer = find('#handles');
  readonly #add = find<HTMLButtonElement>('#add-point');
  readonly #remove = find<HTMLButtonElement>('#remove-point');
  readonly #events: HandleEvents;
  #vertices: readonly Vertex[] = [];
  #frame?: Frame;
  #chosen = 0;
  /** From the pointer to the centre of the handle that it holds. */
  #grip?: Vertex;

  constructor(events: HandleEvents) {
    this.#events = events;
    this.#add.addEventListener('click', () => this.#insert());
    this.#remove.addEventListener('click', () => this.#delete());
  }

  get dragging(): boolean {
    return this.#grip !== undefined;
  }

  show(vertices: readonly Vertex[], frame?: Frame): void {
    this.#vertices = frame ? vertices : [];
    this.#frame = frame;
    const { length } = this.#vertices;
    const buttons = this.#layer.children as HTMLCollectionOf<HTMLElement>;
    while (buttons.length > length) buttons[length].remove();
    while (buttons.length < length) this.#layer.append(this.#createHandle(buttons.length));
    this.#add.hidden = this.#remove.hidden = !length;
    this.#add.disabled = length >= MOST_BY_HAND;
    this.#remove.disabled = length <= FEWEST_VERTICES;
    if (!frame) return;
    vertices.forEach((vertex, index) => {
      const [x, y] = frame.toScreen(vertex);
      buttons[index].style.translate = `${x}px ${y}px`;
      buttons[index].ariaLabel = `Outline point ${index + 1}, at ${vertex.join(', ')}`;
    });
    this.#choose(Math.max(0, Math.min(this.#chosen, length - 1)));
  }

  #createHandle(index: number): HTMLElement {
    const handle = create('button', { type: 'button', class: 'handle', 'aria-describedby': 'plot-hint' });
    handle.addEventListener('focus', () => this.#choose(index));
    handle.addEventListener('pointerdown', (event) => {
      if (event.button) return;
      const { x, y, width, height } = handle.getBoundingClientRect();
      this.#grip = [x + width / 2 - event.clientX, y + height / 2 - event.clientY];
      this.#choose(index);
      handle.setPointerCapture(event.pointerId);
    });
    handle.addEventListener('pointermove', ({ clientX, clientY }) => {
      const { x, y } = this.#layer.getBoundingClientRect();
      if (this.#grip) this.#move(index, [clientX + this.#grip[0] - x, clientY + this.#grip[1] - y]);
    });
    handle.addEventListener('lostpointercapture', () => {
      this.#grip = undefined;
      this.#events.release();
    });
    handle.addEventListener('keydown', (event) => {
      const step = arrowStep(event);
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (step && this.#frame) {
        const [x, y] = this.#frame.toScreen(this.#vertices[index]);
        this.#move(index, [x + KEY_STEP_PIXELS * step[0], y - KEY_STEP_PIXELS * step[1]]);
      } else if (event.key === 'Delete' || event.key === 'Backspace') this.#delete();
      else if (event.key === 'Insert' || event.key === '+') this.#insert();
      else return;
      event.preventDefault();
    });
    return handle;
  }

  #choose(index: number): void {
    this.#chosen = index;
    [...this.#layer.children].forEach((handle, k) => handle.classList.toggle('chosen', k === index));
  }

  #move(index: number, pixel: Vertex): void {
    if (!this.#frame) return;
    const vertex = snap(this.#frame.toPlane(pixel), sizeOf(this.#frame.visible));
    this.#events.change(this.#vertices.with(index, vertex), true);
  }

  #insert(): void {
    if (!this.#frame || this.#add.disabled) return;
    const vertex = snap(midpointAfter(this.#vertices, this.#chosen), sizeOf(this.#frame.visible));
    this.#reshape(this.#vertices.toSpliced(++this.#chosen, 0, vertex));
  }

  #delete(): void {
    if (!this.#remove.disabled) this.#reshape(this.#vertices.toSpliced(this.#chosen, 1));
  }

  #reshape(vertices: readonly Vertex[]): void {
    const hadFocus = this.#layer.contains(document.activeElement);
    this.#events.change(vertices, false);
    if (hadFocus) (this.#layer.children[this.#chosen] as HTMLElement).focus();
  }
}
