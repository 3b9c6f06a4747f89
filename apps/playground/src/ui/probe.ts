import type { Point } from '@ellipsa/core';
import type { Contours } from '@ellipsa/plots';
import { snap, type Vertex } from '../model/outline.js';
import type { Reading } from '../solver/messages.js';
import { arrowStep, find } from './dom.js';
import { pointAt } from './drawing.js';
import { formatWithin, typeset } from './format.js';
import { sizeOf, type Frame } from './frame.js';

const KEY_STEP_PIXELS = 5;

/** Shows the value of u under the pointer, or under a cross that the arrow keys move. */
export class Probe {
  readonly #canvas = find<SVGSVGElement>('#contours');
  readonly #cross = find('#cross');
  readonly #readout = find('#readout');
  readonly #ask: (point: Point) => void;
  #target?: { frame: Frame; contours: Contours };
  #at?: Vertex;

  constructor(ask: (point: Point) => void) {
    this.#ask = ask;
    const canvas = this.#canvas;
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const { x, y } = canvas.getBoundingClientRect();
      this.#moveTo([clientX - x, clientY - y]);
    };
    canvas.addEventListener('pointermove', follow);
    canvas.addEventListener('pointerdown', follow);
    // A finger leaves as soon as it lifts, which is when its value can first be seen.
    canvas.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || this.#moveTo());
    canvas.addEventListener('blur', () => this.#moveTo());
    canvas.addEventListener('focus', () => this.#at ?? this.#step([0, 0]));
    canvas.addEventListener('keydown', (event) => {
      const step = arrowStep(event);
      if (!step || event.altKey) return;
      event.preventDefault();
      this.#step(step);
    });
  }

  /** What there is to read, if anything. */
  aim(target?: { frame: Frame; contours: Contours }): void {
    this.#target = target;
    this.#refresh();
  }

  show({ point, value, error }: Reading): void {
    if (!this.#at || !this.#target) return;
    const { frame } = this.#target;
    const place = point.map((x) => typeset(String(x))).join(', ');
    const outside = Number.isNaN(value);
    this.#readout.textContent = outside
      ? `(${place}) is outside`
      : `u(${place}) = ${formatWithin(value, error)}`;
    this.#readout.hidden = this.#cross.hidden = false;
    const [x, y] = frame.toScreen(this.#at);
    const { offsetWidth } = this.#readout;
    const left = Math.max(0, Math.min(x - offsetWidth / 2, this.#canvas.clientWidth - offsetWidth));
    this.#cross.style.translate = `${x}px ${y}px`;
    this.#readout.style.translate = `${left}px ${y < 50 ? y + 20 : y - 46}px`;
  }

  #step([right, up]: Vertex): void {
    if (!this.#target) return;
    const { frame } = this.#target;
    const centre = [(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2];
    const [x, y] = this.#at ? frame.toScreen(this.#at) : centre;
    this.#moveTo([x + KEY_STEP_PIXELS * right, y - KEY_STEP_PIXELS * up]);
  }

  /** The place is rounded, so that the value shown belongs to the very coordinates shown. */
  #moveTo(pixel?: Vertex): void {
    const frame = this.#target?.frame;
    this.#at = pixel && frame && snap(frame.toPlane(pixel), sizeOf(frame.visible));
    this.#refresh();
  }

  #refresh(): void {
    if (this.#at && this.#target) this.#ask(pointAt(this.#target.contours, this.#at));
    else this.#readout.hidden = this.#cross.hidden = true;
  }
}
