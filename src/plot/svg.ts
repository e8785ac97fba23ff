/** SVG as text. Only attributes style it, so it shows under any content security policy. */

/** An element's attributes. Those that are `undefined` are left out. */
export type Attributes = Record<string, string | number | undefined>;

/** The size of all text but the title, in pixels. */
export const FONT_SIZE = 12;

/** The mean advance of a sans-serif character, erring wide. Text cannot be measured in Node. */
const CHARACTER_WIDTH = 0.58;

/** Characters that XML forbids even when escaped: most controls, and halves of surrogate pairs. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Any string as inert text, for an element's content or an attribute's value. */
export function escapeText(content: string): string {
  return content
    .replace(FORBIDDEN, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A length to a tenth of a pixel, which is finer than the eye and keeps files small. */
export function pixels(length: number): number {
  return Math.round(length * 10) / 10;
}

/** An element around children that are markup already. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? pixels(value) : escapeText(value)}"`;
  });
  const start = `<${name}${written.join('')}`;
  return children.length > 0 ? `${start}>${children.join('')}</${name}>` : `${start}/>`;
}

/** One line of text, centred vertically on y. */
export function text(x: number, y: number, content: string, attributes: Attributes = {}): string {
  return element('text', { x, y, dy: '0.35em', ...attributes }, escapeText(content));
}

/** A straight line. */
export function line(x1: number, y1: number, x2: number, y2: number, style: Attributes): string {
  return element('line', { x1, y1, x2, y2, ...style });
}

/** A tooltip for the element that holds it. */
export function tooltip(content: string): string {
  return element('title', {}, escapeText(content));
}

/** About how wide some text is drawn. */
export function textWidth(content: string, fontSize = FONT_SIZE): number {
  return content.length * CHARACTER_WIDTH * fontSize;
}

/** The text, cut with an ellipsis where it would be wider than `width`. */
export function fitText(content: string, width: number, fontSize = FONT_SIZE): string {
  const room = Math.floor(width / textWidth(' ', fontSize));
  const characters = [...content];
  return characters.length <= room ? content : `${characters.slice(0, room - 1).join('')}…`;
}

/** Bold text with a white rim, which stays legible on top of marks. */
export const CALLOUT: Attributes = {
  'font-weight': 'bold',
  stroke: '#fff',
  'stroke-width': 3,
  'stroke-linejoin': 'round',
  'paint-order': 'stroke',
};
