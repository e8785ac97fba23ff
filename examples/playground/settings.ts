/** The controls, read as the options of a job. */
import type { MacrostateOptions, Method } from '../../src';
import type { ReadingOptions } from './file/types';
import { controls, displays } from './page';
import type { Choices } from './work/types';

/** Where each method starts. The adaptive method applies neither threshold unless it is asked to. */
const THRESHOLDS = {
  paper: { gap: '3', certainty: '0.68' },
  adaptive: { gap: '1', certainty: '0' },
};

/** The settings of one file. Each has an empty value, which leaves it to the cells. */
export const FILE_SETTINGS = [
  controls.encoding,
  controls.header,
  controls.decimal,
  controls.dateOrder,
];

export function chosenOptions(): MacrostateOptions {
  const method = controls.method.value as Method;
  const read = ({ value, min }: HTMLInputElement) =>
    method === 'adaptive' && value === min ? undefined : Number(value);
  return {
    method,
    minGapRatio: read(controls.gap),
    minCertainty: read(controls.certainty),
    noise: method === 'adaptive' && controls.noise.checked,
  };
}

export function chosenReading(): ReadingOptions {
  const { encoding, header } = controls;
  return {
    encoding: encoding.value || undefined,
    header: header.value ? header.value === 'names' : undefined,
  };
}

export function chosenFormats() {
  const decimal = controls.decimal.value || undefined;
  const dateOrder = controls.dateOrder.value || undefined;
  return { decimal, dateOrder } as Pick<Choices, 'decimal' | 'dateOrder'>;
}

export function showThresholds(): void {
  const { minGapRatio = 'off', minCertainty = 'off' } = chosenOptions();
  displays.gap.textContent = String(minGapRatio);
  displays.certainty.textContent = String(minCertainty);
}

/** Sets the controls that depend on the method. */
export function followMethod(): void {
  const method = controls.method.value as Method;
  controls.gap.value = THRESHOLDS[method].gap;
  controls.certainty.value = THRESHOLDS[method].certainty;
  controls.noise.disabled = method !== 'adaptive';
  showThresholds();
}
