/** The ways that the user's own data comes in: the file dialog, a drop and a paste. */
import { controls } from './page';

export function onFile(take: (file: File) => void): void {
  const receive = (event: Event, transfer: DataTransfer | null) => {
    const text = transfer?.getData('text/plain');
    // A spreadsheet copies a picture of its cells along with their text, so the text wins over a picture.
    // A file manager copies a file's name along with the file, so any other file wins over the text.
    const file = Array.from(transfer?.files ?? []).find(
      ({ type }) => !text || !type.startsWith('image/'),
    );
    event.preventDefault();
    if (file) take(file);
    else if (text) take(new File([text], 'Pasted rows'));
  };
  controls.open.addEventListener('click', () => controls.file.click());
  controls.file.addEventListener('change', () => {
    const file = controls.file.files?.[0];
    if (file) take(file);
    // Clearing the input lets the user open the same file again after correcting it.
    controls.file.value = '';
  });
  addEventListener('paste', (event) => receive(event, event.clipboardData));
  // A touch screen needs a box to paste into, and its keyboard may type the text with no paste event.
  controls.paste.addEventListener('change', () => {
    if (controls.paste.value.trim()) take(new File([controls.paste.value], 'Pasted rows'));
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') receive(event, event.dataTransfer);
      else event.preventDefault();
    });
  }
  // Text that is dragged from the page itself must not be taken for data.
  addEventListener('dragstart', (event) => event.preventDefault());
}
