import { invalidOption, STEERING, type Settings } from '../api/options';
import type { InputArgument } from '../api/arguments';
import type { KernelSharer } from '../neighbors/types';
import { readMicrostates } from '../transition/microstates';
import { adaptivePlan } from './adaptive';
import { givenRatesPlan, paperPlan } from './paper';
import type { Plan } from './types';

const METHODS = { paper: paperPlan, adaptive: adaptivePlan };

/** Reads the input, and sets the chosen method to work on it. */
export function planFor(input: InputArgument, settings: Settings, share?: KernelSharer): Plan {
  const states = readMicrostates(input, settings, share);
  // Barriers are judged against sampling noise. Given rates have none, so they go by the gap.
  if (states.source || (states.isGraph && settings.method === 'adaptive'))
    return METHODS[settings.method](states, settings);
  const refused = STEERING.find((name) => settings[name]);
  if (!refused) return givenRatesPlan(states, settings);
  throw invalidOption(
    `${refused} does not apply to a Markov process. Leave it out, or pass { edges }.`,
  );
}
