/** The ways that the user's own data comes in: the file dialog, a drop and a paste. */
import { controls } from './page';

export function onFile(take: (file: File) => void): void {
  const receive = (event: Event, transfer: DataTransfer | null) => {
    const text = transfer?.getData('text/plain');
    // A spreadsheet copies a picture of its cells beside their text; a file manager, a file's name.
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
    // So that the same file can be opened again, once it is corrected.
    controls.file.value = '';
  });
  addEventListener('paste', (event) => receive(event, event.clipboardData));
  // The box is there for the paste menu of a touch screen, and a keyboard there may type the paste.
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
  // A drag of the page's own text is no data.
  addEventListener('dragstart', (event) => event.preventDefault());
}
