/** The page's elements, by name. */

function find<T extends HTMLElement = HTMLElement>(selector: string): T {
  const element = document.querySelector<T>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

/** What the user sets and presses. */
export const controls = {
  data: find<HTMLSelectElement>('#data'),
  method: find<HTMLSelectElement>('#method'),
  gap: find<HTMLInputElement>('#gap'),
  certainty: find<HTMLInputElement>('#certainty'),
  pad: find<HTMLCanvasElement>('canvas'),
  clear: find<HTMLButtonElement>('#clear'),
  run: find<HTMLButtonElement>('#run'),
  cancel: find<HTMLButtonElement>('#cancel'),
  fewer: find<HTMLButtonElement>('#fewer'),
  more: find<HTMLButtonElement>('#more'),
};

/** What the page writes to. */
export const displays = {
  main: find('main'),
  description: find('#description'),
  drawing: find('#drawing'),
  gap: find('#gap-value'),
  certainty: find('#certainty-value'),
  progress: find<HTMLProgressElement>('progress'),
  status: find('#status'),
  candidates: find('#candidates'),
  count: find('#count'),
  verdict: find('#verdict'),
  scatter: find('#scatter'),
  spectrum: find('#spectrum'),
  strengths: find('#strengths'),
  warnings: find('#warnings'),
};
