/** The page's elements, by name. */

function find<T extends HTMLElement = HTMLElement>(selector: string): T {
  const element = document.querySelector<T>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

/** What the user sets and presses. */
export const controls = {
  data: find<HTMLSelectElement>('#data'),
  open: find<HTMLButtonElement>('#open'),
  file: find<HTMLInputElement>('#file'),
  paste: find<HTMLTextAreaElement>('#paste'),
  kind: find<HTMLSelectElement>('#kind'),
  fields: find('#fields'),
  encoding: find<HTMLSelectElement>('#encoding'),
  header: find<HTMLSelectElement>('#header'),
  decimal: find<HTMLSelectElement>('#decimal'),
  dateOrder: find<HTMLSelectElement>('#date-order'),
  noise: find<HTMLInputElement>('#noise'),
  method: find<HTMLSelectElement>('#method'),
  gap: find<HTMLInputElement>('#gap'),
  certainty: find<HTMLInputElement>('#certainty'),
  pad: find<HTMLCanvasElement>('canvas'),
  clear: find<HTMLButtonElement>('#clear'),
  run: find<HTMLButtonElement>('#run'),
  undo: find<HTMLButtonElement>('#undo'),
  savePage: find<HTMLButtonElement>('#save-page'),
  cancel: find<HTMLButtonElement>('#cancel'),
};

/** What the page writes to. */
export const displays = {
  main: find('main'),
  description: find('#description'),
  drawing: find('#drawing'),
  reading: find<HTMLDetailsElement>('#reading'),
  gap: find('#gap-value'),
  certainty: find('#certainty-value'),
  progress: find<HTMLProgressElement>('progress'),
  status: find('#status'),
  result: find('#result'),
  verdict: find('#verdict'),
  notes: find('#notes'),
  columnNotes: find('#column-notes ul'),
  columnNoteCount: find('#column-notes summary'),
  explorer: find('#explorer'),
  tree: find('#tree'),
  strengths: find('#strengths'),
};
