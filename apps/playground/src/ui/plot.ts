import type { Point } from '@ellipsa/core';
import { snap, spreadAlong, type Box, type Vertex } from '../model/outline.js';
import type { Picture } from '../solver/messages.js';
import { find } from './dom.js';
import { drawAxes, drawContours, drawLocator } from './drawing.js';
import { typeset } from './format.js';
import { boxAround, boxToShow, Frame, sizeOf } from './frame.js';
import { Handles, type HandleEvents } from './handles.js';
import { Probe } from './probe.js';

const TRACED_VERTICES = 14;

/** The picture of the solution, with the outline's handles and the probe on top. */
export class Plot {
  readonly probe: Probe;
  readonly #stage = find('#stage');
  readonly #canvas = find<SVGSVGElement>('#contours');
  readonly #figure = find<HTMLImageElement>('#figure');
  readonly #handles: Handles;
  #picture?: Picture;
  /** The picture is of an earlier problem, as the present one has no solution to show. */
  #stale = false;
  #vertices: readonly Vertex[] = [];
  #box?: Box;
  #frame?: Frame;

  constructor(change: HandleEvents['change'], read: (point: Point) => void) {
    this.#handles = new Handles({ change, release: () => this.#draw() });
    this.probe = new Probe(read);
    new ResizeObserver(() => this.#draw()).observe(this.#stage);
  }

  clear(): void {
    this.#picture = this.#box = undefined;
    this.#draw();
  }

  /** Without a picture, the last one stays, faded. */
  show(picture?: Picture): void {
    this.#stale = !picture;
    this.#picture = picture ?? this.#picture;
    if (picture && 'svg' in picture) {
      // As an image, a figure can neither run a script nor restyle the page.
      URL.revokeObjectURL(this.#figure.src);
      this.#figure.src = URL.createObjectURL(new Blob([picture.svg], { type: 'image/svg+xml' }));
    }
    this.#draw();
  }

  showHandles(vertices: readonly Vertex[]): void {
    this.#vertices = vertices;
    this.#handles.show(vertices, this.#frame);
  }

  /** Points along the boundary on show, if it is that of a plane domain. */
  trace(): Vertex[] | undefined {
    const picture = this.#picture;
    if (!picture || 'svg' in picture || picture.solid) return undefined;
    const [ring] = picture.contours.outline;
    return spreadAlong(ring, TRACED_VERTICES).map((vertex) => snap(vertex, sizeOf(picture.box)));
  }

  #fitFrame(): void {
    const picture = this.#picture;
    this.#frame = undefined;
    if (picture && 'svg' in picture) return;
    const corners = [...this.#vertices, ...(picture ? [picture.box.min, picture.box.max] : [])];
    if (!corners.length) return;
    this.#box = boxToShow(boxAround(corners), this.#box);
    this.#frame = new Frame(this.#box, this.#stage.clientWidth, this.#stage.clientHeight);
  }

  #draw(): void {
    // The frame must not move under a point that is being dragged.
    if (!this.#handles.dragging) this.#fitFrame();
    const frame = this.#frame;
    const picture = this.#picture && 'contours' in this.#picture ? this.#picture : undefined;
    this.#stage.classList.toggle('stale', this.#stale);
    this.#figure.hidden = !this.#picture || Boolean(picture);
    this.#canvas.toggleAttribute('hidden', !frame);
    this.#canvas.replaceChildren(
      ...(frame ? [drawAxes(frame, picture?.contours.labels ?? ['x', 'y'])] : []),
      ...(frame && picture ? [drawContours(frame, picture.contours), ...drawLocator(frame, picture)] : []),
    );
    this.#handles.show(this.#vertices, frame);
    this.probe.aim(frame && picture && !this.#stale ? { frame, contours: picture.contours } : undefined);
    if (!picture?.solid) return;
    const { axis, position } = picture.solid;
    find('#slice-position').textContent = `${'xyz'[axis]} = ${typeset(String(position))}`;
  }
}
