export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Text that is safe in XML and HTML, in content and in attributes. XML has no way to write control characters. */
export function escape(text: string): string {
  return String(text)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `children` is markup, which is not escaped. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const list = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? round(value) : escape(value)}"`,
  );
  return `<${name}${list.join('')}${children.length ? `>${children.join('')}</${name}>` : '/>'}`;
}

/** Pixels, to a hundredth. */
export function round(pixels: number): number {
  return Math.round(100 * pixels) / 100;
}

export function translate(x: number, y: number, ...children: string[]): string {
  return element('g', { transform: `translate(${round(x)} ${round(y)})` }, ...children);
}

/** Shows the children inside a path only. The id comes from the path, so pictures can share a page. */
export function clip(path: string, ...children: string[]): string {
  let hash = 0;
  for (let i = 0; i < path.length; i++) hash = Math.imul(hash ^ path.charCodeAt(i), 0x01000193);
  const id = `clip-${(hash >>> 0).toString(36)}`;
  return (
    element('clipPath', { id }, element('path', { d: path, 'clip-rule': 'evenodd' })) +
    element('g', { 'clip-path': `url(#${id})` }, ...children)
  );
}
