import type { ReactNode } from 'react';
import { type CreditForm, creditFormOf, sizeOf, type Tier } from '../../../server/model/sla/credits.js';
import type { Sla } from '../../../server/model/sla/sla.js';
import { Checkbox, Select } from '../../ui/index.js';
import { DurationInput, NumberInput, TextInput, toOptions } from '../controls.js';
import type { Binding } from '../form.js';
import { Rows, Section } from '../layout.js';

const FORM_NAMES: Record<CreditForm, string> = {
  percent: 'A share of the fee',
  days: 'Days of service',
  times: 'A multiple of the fee for the time down',
};

/** `first` is the size of a first tier, and each further one adds `step`. */
const FORMS: Record<
  CreditForm,
  { label: string; suffix: string; first: number; step: number; most: number }
> = {
  percent: { label: 'Share of the fee owed', suffix: '%', first: 10, step: 15, most: 100 },
  days: { label: 'Days of service owed', suffix: 'days', first: 3, step: 4, most: 366 },
  times: { label: 'Multiple owed', suffix: 'times', first: 10, step: 10, most: 10_000 },
};

function tierOf(form: CreditForm, below: number, size: number): Tier {
  return { below, [form]: Math.min(size, FORMS[form].most) } as Tier;
}

/** Each tier starts a step below the one before, and gives more back. */
function nextTier({ target, credits = [] }: Sla): Tier {
  const [form, last] = [creditFormOf(credits), credits.at(-1)];
  return last
    ? tierOf(form, Math.max(1, Math.ceil(last.below) - 1), (sizeOf(last) || 0) + FORMS[form].step)
    : tierOf(form, target, FORMS[form].first);
}

function TierFields({ tier, form }: { tier: Binding<Tier>; form: CreditForm }): ReactNode {
  const size = (tier as Binding<Record<CreditForm | 'below', number>>).at(form);
  // An emptied field keeps its name, which is all that says what form the tier takes.
  const set = (value: number | undefined): void => tier.set({ ...tier.value, [form]: value } as Tier);
  return (
    <div className="field-row">
      <NumberInput part={tier.at('below')} label="Availability below" suffix="%" />
      <NumberInput
        part={{
          ...size,
          set,
          error: size.error ?? (size.value === undefined ? tier.mistakes[0]?.hint : undefined),
        }}
        label={FORMS[form].label}
        suffix={FORMS[form].suffix}
      />
    </div>
  );
}

function FeeFields({ sla }: { sla: Binding<Sla> }): ReactNode {
  const fee = sla.at('fee');
  const setAmount = (amount: number | undefined): void =>
    fee.set(amount === undefined ? undefined : { amount, currency: fee.value?.currency ?? 'USD' });
  const currency = fee.at('currency');
  return (
    <div className="field-row">
      <NumberInput
        part={{ ...fee.at('amount'), set: setAmount }}
        label={`Fee for each ${sla.value.period}`}
        optional
        hint="Turns a credit into money."
      />
      {fee.value && (
        <TextInput
          part={{ ...currency, set: (code: string) => currency.set(code.toUpperCase()) }}
          label="Currency"
          maxLength={3}
          hint="Such as USD or EUR."
        />
      )}
    </div>
  );
}

function LimitFields({ sla }: { sla: Binding<Sla> }): ReactNode {
  const [cap, termination] = [sla.at('creditCap'), sla.at('terminateAfter')];
  const periods = `${sla.value.period}s`;
  return (
    <>
      <Checkbox
        label="Credits have a cap"
        checked={cap.value !== undefined}
        error={cap.error}
        onChange={(isOn) => cap.set(isOn ? { fees: 1, periods: 12 } : undefined)}
      />
      {cap.value && (
        <div className="field-row">
          <NumberInput
            part={cap.at('fees')}
            label="At most"
            suffix="fees"
            hint={`1 is one ${sla.value.period}'s whole fee.`}
          />
          <NumberInput
            part={cap.at('periods')}
            label="In any run of"
            suffix={periods}
            hint="The oldest are paid first."
          />
        </div>
      )}
      <Checkbox
        label="The customer may terminate after misses"
        checked={termination.value !== undefined}
        onChange={(isOn) => termination.set(isOn ? { misses: 2, of: 3 } : undefined)}
      />
      {termination.value && (
        <div className="field-row">
          <NumberInput part={termination.at('misses')} label="After missing" suffix={periods} />
          <NumberInput part={termination.at('of')} label="Out of" suffix={periods} />
        </div>
      )}
      <div className="field-row">
        <DurationInput
          part={sla.at('claimWithin')}
          label="Claims are due within"
          optional
          units={['d', 'h']}
          hint={`Of the end of a missed ${sla.value.period}.`}
        />
      </div>
    </>
  );
}

export function CreditFields({ sla }: { sla: Binding<Sla> }): ReactNode {
  const credits = sla.at('credits');
  const tiers = credits.value ?? [];
  const form = creditFormOf(tiers);
  const setForm = (next: CreditForm): void =>
    credits.set(
      tiers.map(({ below }, index) => tierOf(next, below, FORMS[next].first + index * FORMS[next].step)),
    );
  return (
    <>
      {tiers.length > 0 && (
        <div className="field-row">
          <Select
            label="Credits are paid as"
            options={toOptions(FORM_NAMES)}
            value={form}
            onChange={setForm}
          />
        </div>
      )}
      <Rows part={credits} noun="credit tier" create={() => nextTier(sla.value)}>
        {(tier) => <TierFields tier={tier} form={form} />}
      </Rows>
      <FeeFields sla={sla} />
      <Section
        title="Cap, claims and termination"
        parts={[sla.at('creditCap'), sla.at('claimWithin'), sla.at('terminateAfter')]}
      >
        <LimitFields sla={sla} />
      </Section>
    </>
  );
}
