// The design system's fields, bound to a part of a form.
import { type ComponentProps, type ReactNode, useState } from 'react';
import { parseDurationMs, toMs } from '../../server/model/base/duration.js';
import { MASK } from '../../server/model/secrets/secret-url.js';
import { Checkbox, Field, type Option, Select, TextArea, TextField } from '../ui/index.js';
import type { Binding } from './form.js';

/** A part that may be left out, or one that the schema will ask for again if it is. */
type Loose<Value> = Binding<Value> | Binding<Value | undefined>;
type Bound<Value> = Omit<ComponentProps<typeof TextField>, 'value' | 'onChange' | 'part'> & {
  part: Loose<Value>;
};

function setOrClear<Value>(part: Loose<Value>, value: Value | undefined): void {
  (part as Binding<Value | undefined>).set(value);
}

/** Keeps what was typed, such as "99." or "a, ", for as long as it still stands for the value. */
function useTyped(shown: string, normalise: (text: string) => string): [string, (text: string) => void] {
  const [typed, setTyped] = useState(shown);
  return [normalise(typed) === shown ? typed : shown, setTyped];
}

export function TextInput({ part, ...props }: Bound<string>): ReactNode {
  const onChange = (text: string): void => setOrClear(part, text === '' && props.optional ? undefined : text);
  return (
    <TextField
      autoComplete="off"
      {...props}
      value={part.value ?? ''}
      error={part.error}
      onChange={onChange}
    />
  );
}

const KEPT_HINT = 'Stored, and never shown. Type over it to replace it.';

/** The mask is no part of a new secret, even where the typing began beside it and not over it. */
export function typedOver(before: string | undefined, typed: string): string {
  if (before !== MASK) return typed;
  return typed === MASK.slice(1) ? '' : typed.replace(MASK, '');
}

export function SecretInput({ part, hint, ...props }: Bound<string>): ReactNode {
  const isKept = part.value === MASK;
  const set = (text?: string): void => setOrClear(part, text && typedOver(part.value, text));
  return (
    <TextInput
      {...props}
      part={{ ...part, set } as Binding<string | undefined>}
      type="password"
      autoComplete="new-password"
      hint={isKept ? KEPT_HINT : hint}
      onFocus={({ target }) => isKept && target.select()}
    />
  );
}

type LongTextProps = Pick<Bound<string>, 'label' | 'hint' | 'placeholder' | 'part' | 'optional'>;

export function LongTextInput({ part, hint, ...props }: LongTextProps): ReactNode {
  const isKept = part.value === MASK;
  return (
    <TextArea
      {...props}
      className="mono"
      spellCheck={false}
      value={part.value ?? ''}
      error={part.error}
      hint={isKept ? KEPT_HINT : hint}
      onFocus={({ target }) => isKept && target.select()}
      onChange={(text) => setOrClear(part, typedOver(part.value, text) || undefined)}
    />
  );
}

export function NumberInput({ part, ...props }: Bound<number>): ReactNode {
  const [text, setTyped] = useTyped(String(part.value ?? ''), (typed) => typed && String(Number(typed)));
  function onChange(typed: string): void {
    setTyped(typed);
    setOrClear(part, typed === '' ? undefined : Number(typed));
  }
  return (
    <TextField {...props} type="number" step="any" value={text} error={part.error} onChange={onChange} />
  );
}

/** A list that is typed on one line. An error names the entry at fault. */
export function ListInput({ part, ...props }: Bound<string[]> | Bound<(string | number)[]>): ReactNode {
  const split = (typed: string): string[] =>
    typed
      .split(/[,;]/)
      .map((entry) => entry.trim())
      .filter(Boolean);
  const entries = part.value ?? [];
  const [text, setTyped] = useTyped(entries.join(', '), (typed) => split(typed).join(', '));
  function onChange(typed: string): void {
    setTyped(typed);
    setOrClear(part as Loose<string[]>, split(typed).length > 0 ? split(typed) : undefined);
  }
  const [mistake] = part.mistakes;
  const entry = entries[Number(mistake?.path[part.path.length])];
  const error = mistake && (entry === undefined ? mistake.hint : `“${entry}”: ${mistake.hint}`);
  return <TextField autoComplete="off" {...props} value={text} error={error} onChange={onChange} />;
}

const UNIT_NAMES = { d: 'days', h: 'hours', m: 'minutes', s: 'seconds', ms: 'ms' };
type Unit = keyof typeof UNIT_NAMES;

function splitDuration(duration: string): [amount: string, unit: Unit] {
  const [, amount = '', unit] = /^(.*?)(ms|[smhd])$/.exec(duration) ?? [];
  if (unit && !/[smhdwy]/.test(amount)) return [amount.trim(), unit as Unit];
  const ms = parseDurationMs(duration) ?? 0;
  const largest = (Object.keys(UNIT_NAMES) as Unit[]).find((one) => ms % toMs(`1${one}`) === 0) ?? 'ms';
  return [String(ms / toMs(`1${largest}`)), largest];
}

type DurationProps = Pick<Bound<string>, 'label' | 'hint' | 'optional' | 'part'> & { units: Unit[] };

/** An amount and a unit. The first of `units` is the one that an empty field starts with. */
export function DurationInput({ part, units, ...field }: DurationProps): ReactNode {
  const [emptyUnit, setEmptyUnit] = useState(units[0]!);
  const [amount, unit] = part.value === undefined ? ['', emptyUnit] : splitDuration(part.value);
  function change(nextAmount: string, nextUnit: Unit): void {
    setEmptyUnit(nextUnit);
    setOrClear(part, nextAmount === '' && field.optional ? undefined : nextAmount + nextUnit);
  }
  const offered = Object.entries(UNIT_NAMES).filter(([one]) => one === unit || units.includes(one as Unit));
  const isNumber = parseDurationMs(amount + unit) !== null;
  return (
    <Field {...field} error={part.error && (isNumber ? part.error : 'Give a number, such as 5.')}>
      {(control) => (
        <div className="editor-duration">
          <input
            {...control}
            className="input"
            inputMode="decimal"
            value={amount}
            onChange={({ target }) => change(target.value.replace(/[^\d.,]/g, ''), unit)}
          />
          <Select
            label={`${field.label}: unit`}
            hideLabel
            value={unit}
            options={offered.reverse().map(([value, label]) => ({ value: value as Unit, label }))}
            onChange={(next) => change(amount, next)}
          />
        </div>
      )}
    </Field>
  );
}

interface ChoiceProps<Value extends string> extends Pick<Bound<string>, 'label' | 'hint'> {
  part: Loose<Value>;
  /** The first one stands for a value that was left out. */
  options: Record<NoInfer<Value>, string>;
}

export function toOptions<Value extends string>(labels: Record<Value, string>): Option<Value>[] {
  return Object.entries<string>(labels).map(([value, label]) => ({ value: value as Value, label }));
}

export function ChoiceInput<Value extends string>({
  part,
  options,
  ...field
}: ChoiceProps<Value>): ReactNode {
  const all = toOptions<Value>(options);
  return (
    <Select
      {...field}
      options={all}
      value={part.value ?? all[0]!.value}
      error={part.error}
      onChange={part.set}
    />
  );
}

export function CheckInput({
  part,
  ...props
}: {
  part: Loose<boolean>;
  label: string;
  hint?: string;
}): ReactNode {
  return <Checkbox {...props} checked={part.value ?? false} error={part.error} onChange={part.set} />;
}
