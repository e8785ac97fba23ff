/** A new element. Strings go in as text, so no cell of a file can become markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

export function button(onclick: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  return Object.assign(make('button', '', ...children), { onclick });
}

export function swatch(color: string): HTMLElement {
  const element = make('span', 'swatch');
  element.style.background = color;
  return element;
}

/** Such as "1 item" or "2,000 items". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Milliseconds for the browser to start saving a download. */
const SAVE_DELAY = 60_000;

export function save(file: Blob, download: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVE_DELAY);
}
