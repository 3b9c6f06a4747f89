/** The element that index.html must hold. */
export function find<E extends Element = HTMLElement>(selector: string, root: ParentNode = document): E {
  const element = root.querySelector<E>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

/** Children given as strings become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Leaves an unchanged field alone, so that its caret and undo history stay. */
export function setValue(control: { value: string }, value: string): void {
  if (control.value !== value) control.value = value;
}

/** The direction of an arrow key with y upwards, ten times as long with Shift. */
export function arrowStep({ key, shiftKey }: KeyboardEvent): [number, number] | undefined {
  const size = shiftKey ? 10 : 1;
  const steps: Partial<Record<string, [number, number]>> = {
    ArrowLeft: [-size, 0],
    ArrowRight: [size, 0],
    ArrowUp: [0, size],
    ArrowDown: [0, -size],
  };
  return steps[key];
}
