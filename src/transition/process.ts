import { invalidOption } from '../api/options';
import type { EdgesInput, MacrostateInput, MacrostateOptions, RatesInput } from '../api/types';
import { readEdges } from '../input/edges';
import { readRates } from '../input/rates';
import type { ProcessForm } from '../input/read';
import { graphNetwork } from './graph';
import { markovNetwork } from './markov';
import type { Network } from './network';

/** Checks a form that gives its own links, and the options that would have shaped them. */
export function readProcess(
  input: MacrostateInput,
  form: ProcessForm,
  options: MacrostateOptions,
): Network {
  const isGraph = form === 'edges';
  for (const name of ['weights', 'rate', 'noise'] as const) {
    if (!options[name] || (isGraph && name === 'noise')) continue;
    const hint = isGraph ? ' The strengths of the ties go in edges.values.' : '';
    throw invalidOption(`${name} does not apply to { ${form} }.${hint}`);
  }
  return isGraph
    ? graphNetwork(readEdges((input as EdgesInput).edges))
    : markovNetwork(readRates((input as RatesInput).rates));
}
