import { importLate } from '../../runtime/import-late.js';
import { memoByObject } from '../../runtime/memo.js';
import type { Prober } from '../outcome.js';
import { checkVariants } from '../http/check-variants.js';
import { variantsOf } from '../http/variants.js';

const knownVariantsOf = memoByObject(variantsOf);
const loadJourneys = importLate(() => import('../journey/journey.js'));

export const prober: Prober = (monitor, context) =>
  monitor.steps
    ? loadJourneys().then(({ checkJourney }) => checkJourney(monitor, context))
    : checkVariants(knownVariantsOf(monitor), monitor, context);
