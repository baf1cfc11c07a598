import type { ReactNode } from 'react';
import { type MeasurableField, type Part, PART_DEFAULTS } from '../../../server/model/plan/plan.js';
import { copyCountOf } from '../../../server/planner/system.js';
import { Checkbox, Disclosure, FieldGroup, Segmented, Select, TextField } from '../../ui/index.js';
import { DurationField, NumberField } from './number-fields.js';
import type { ErrorOf } from '../state/use-plan-form.js';

export interface PartFieldsProps {
  part: Part;
  set: (fields: Partial<Part>) => void;
  errorOf: ErrorOf;
}

const LABELS: Record<MeasurableField, string> = {
  availability: 'Available',
  mtbf: 'Fails about every',
  mttr: 'Takes this long to fix',
  repairSpread: 'Fixes take',
  failover: 'A spare takes over in',
  failoverSuccess: 'That works',
  manualFailover: 'Otherwise, by hand in',
};

const SPREADS = [
  { value: '0', label: 'always as long' },
  { value: '0.5', label: 'about as long' },
  { value: '1', label: 'varying time' },
  { value: '2', label: 'sometimes very long' },
];

const KNOWN_BY = [
  { value: 'mtbf', label: 'How often it fails' },
  { value: 'availability', label: 'Its availability' },
] as const;

function duration(
  { part, set, errorOf }: PartFieldsProps,
  field: 'mttr' | 'failover' | 'manualFailover',
): ReactNode {
  return (
    <DurationField
      label={LABELS[field]}
      value={part[field] ?? PART_DEFAULTS[field]}
      onChange={(value) => set({ [field]: value })}
      error={errorOf(field)}
    />
  );
}

function number(
  { part, set, errorOf }: PartFieldsProps,
  field: 'replicas' | 'needed' | 'costPerMonth' | 'failoverSuccess' | 'affects',
  look: { label: string; placeholder: string; suffix?: string },
): ReactNode {
  return (
    <NumberField
      {...look}
      value={part[field]}
      onChange={(value) => set({ [field]: value })}
      error={errorOf(field)}
    />
  );
}

export function FailureFields(props: PartFieldsProps): ReactNode {
  const { part, set, errorOf } = props;
  const spread = String(part.repairSpread ?? PART_DEFAULTS.repairSpread);
  const ownSpread = SPREADS.some(({ value }) => value === spread)
    ? []
    : [{ value: spread, label: `time with a spread of ${spread}` }];
  return (
    <>
      <Segmented
        label="What do you know about it?"
        options={KNOWN_BY}
        value={part.mtbf === undefined ? 'availability' : 'mtbf'}
        onChange={(known) =>
          set(
            known === 'mtbf'
              ? { mtbf: '180d', availability: undefined }
              : { mtbf: undefined, availability: 99.9 },
          )
        }
      />
      <div className="field-row">
        {part.mtbf === undefined ? (
          <NumberField
            label={LABELS.availability}
            suffix="%"
            value={part.availability}
            onChange={(availability) => set({ availability })}
            error={errorOf('availability') ?? (errorOf('mtbf') && 'Give a percentage, such as 99.9.')}
          />
        ) : (
          <DurationField
            label={LABELS.mtbf}
            value={part.mtbf}
            onChange={(mtbf) => set({ mtbf })}
            error={errorOf('mtbf')}
          />
        )}
        {duration(props, 'mttr')}
        <Select
          label={LABELS.repairSpread}
          options={[...SPREADS, ...ownSpread]}
          value={spread}
          onChange={(value) => set({ repairSpread: Number(value) })}
        />
      </div>
    </>
  );
}

export function CopyFields(props: PartFieldsProps): ReactNode {
  const { part } = props;
  const mayFailOver = copyCountOf(part) > 1 || Boolean(part.role ?? part.failover ?? part.failoverSuccess);
  return (
    <>
      <div className="field-row">
        {!part.anyOf && number(props, 'replicas', { label: 'Replicas', placeholder: '1' })}
        {number(props, 'needed', { label: 'Needed to carry the load', placeholder: '1' })}
        {number(props, 'costPerMonth', { label: 'Cost of each, a month', placeholder: '0' })}
      </div>
      {mayFailOver && (
        <div className="field-row">
          {duration(props, 'failover')}
          {number(props, 'failoverSuccess', {
            label: LABELS.failoverSuccess,
            placeholder: '100',
            suffix: '% of the time',
          })}
          {((part.failoverSuccess ?? 100) !== 100 || props.errorOf('manualFailover')) &&
            duration(props, 'manualFailover')}
        </div>
      )}
    </>
  );
}

export function ReachFields({
  shared,
  isTop,
  ...props
}: PartFieldsProps & { shared: string[]; isTop: boolean }): ReactNode {
  const { across = [] } = props.part;
  function toggle(name: string, isIn: boolean): void {
    const next = isIn ? [...across, name] : across.filter((other) => other !== name);
    props.set({ across: next.length > 0 ? next : undefined });
  }
  return (
    <div className="field-row">
      {shared.length > 0 && (
        <FieldGroup label="Its replicas are dealt in turn to">
          {shared.map((name) => (
            <Checkbox
              key={name}
              label={name}
              checked={across.includes(name)}
              onChange={(isIn) => toggle(name, isIn)}
            />
          ))}
        </FieldGroup>
      )}
      {isTop && number(props, 'affects', { label: 'Users who need it', placeholder: '100', suffix: '%' })}
    </div>
  );
}

export function SourceFields({ part, set, errorOf }: PartFieldsProps): ReactNode {
  const given = (Object.keys(LABELS) as MeasurableField[]).filter((field) => part[field] !== undefined);
  const isMeasured = (field: MeasurableField): boolean => Boolean(part.measured?.includes(field));
  return (
    <Disclosure summary="Where do these numbers come from?" open={Boolean(errorOf('note')) || undefined}>
      {given.length > 0 && (
        <FieldGroup label="Measured, not assumed">
          {given.map((field) => (
            <Checkbox
              key={field}
              label={LABELS[field]}
              checked={isMeasured(field)}
              onChange={(checked) =>
                set({ measured: given.filter((one) => (one === field ? checked : isMeasured(one))) })
              }
            />
          ))}
        </FieldGroup>
      )}
      <TextField
        label="Note"
        optional
        value={part.note ?? ''}
        onChange={(note) => set({ note: note || undefined })}
        error={errorOf('note')}
      />
    </Disclosure>
  );
}
