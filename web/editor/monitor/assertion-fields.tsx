import type { ReactNode } from 'react';
import {
  type Assertion,
  type Comparison,
  COMPARISONS,
  type Subject,
  SUBJECTS,
} from '../../../server/model/monitor/assertion.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import { FieldError, FieldGroup, Select } from '../../ui/index.js';
import { DurationInput, ListInput, NumberInput, TextInput, toOptions } from '../controls.js';
import type { Binding } from '../form.js';
import { Rows, Section } from '../layout.js';
import { mediaLabel } from '../../format/media-labels.js';
import type { MonitorPart } from './kinds.js';
import { askedTypeParts } from './type-fields.js';

const SUBJECT_LABELS: Record<Subject | 'body', string> = {
  body: 'The whole answer',
  jsonPath: 'A value in the data',
  xpath: 'A part of the XML',
  css: 'A part of the page',
  header: 'A header',
};
const SELECTORS: Record<Subject, { label: string; placeholder: string }> = {
  jsonPath: { label: 'JSONPath', placeholder: '$.items[0].stock' },
  xpath: { label: 'XPath', placeholder: '//item/stock' },
  css: { label: 'CSS selector', placeholder: 'h1' },
  header: { label: 'Header name', placeholder: 'Cache-Control' },
};
const TEST_LABELS: Record<Comparison | 'absent', string> = {
  contains: 'contains',
  notContains: 'does not contain',
  equals: 'equals',
  atLeast: 'is at least',
  atMost: 'is at most',
  matches: 'matches the pattern',
  exists: 'is there',
  absent: 'is not there',
};

const isNumeric = (test: string): test is 'atLeast' | 'atMost' => test === 'atLeast' || test === 'atMost';

function comparisonFor(test: Comparison | 'absent', earlier: unknown): Assertion {
  if (test === 'exists' || test === 'absent') return { exists: test === 'exists' };
  if (isNumeric(test)) return { [test]: Number(earlier) || 0 };
  return { [test]: typeof earlier === 'boolean' ? '' : String(earlier ?? '') };
}

function Expected({ part, comparison }: { part: Binding<Assertion>; comparison: Comparison }): ReactNode {
  if (comparison === 'exists') return null;
  const field = part.at(comparison) as Binding<unknown>;
  if (!isNumeric(comparison))
    return <TextInput label="Value" part={{ ...field, value: String(field.value) } as Binding<string>} />;
  // Removing the field would take the choice of comparison with it.
  const number = { ...field, set: (value) => field.set(value ?? null) } as Binding<number | undefined>;
  return <NumberInput label="Value" part={number} />;
}

/** Which part of an answer is meant. `kept` outlasts a change of it. */
export function SubjectFields({ part, kept }: { part: Binding<Assertion>; kept?: Assertion }): ReactNode {
  const subject = SUBJECTS.find((name) => part.value[name] !== undefined);
  const choose = (next: Subject | 'body', text = ''): void =>
    part.set({ ...(next !== 'body' && { [next]: text }), ...kept });
  return (
    <div className="field-row">
      <Select
        label="Look at"
        options={toOptions(SUBJECT_LABELS)}
        value={subject ?? 'body'}
        onChange={choose}
      />
      {subject && (
        <TextInput
          part={{
            ...part.at(subject),
            value: part.value[subject],
            set: (text?: string) => choose(subject, text),
          }}
          className="mono"
          {...SELECTORS[subject]}
        />
      )}
    </div>
  );
}

function AssertionRow({ part, isPlainText }: { part: Binding<Assertion>; isPlainText?: boolean }): ReactNode {
  const { value } = part;
  const subject = SUBJECTS.find((name) => value[name] !== undefined);
  const comparison = COMPARISONS.find((name) => value[name] !== undefined) ?? 'contains';
  return (
    <>
      {(!isPlainText || subject) && <SubjectFields part={part} kept={{ [comparison]: value[comparison] }} />}
      <div className="field-row">
        <Select
          label="Passes if it"
          options={toOptions(TEST_LABELS)}
          value={value.exists === false ? 'absent' : comparison}
          onChange={(test) =>
            part.set({
              ...(subject && { [subject]: value[subject] }),
              ...comparisonFor(test, value[comparison]),
            })
          }
        />
        <Expected part={part} comparison={comparison} />
      </div>
      <FieldError>{part.error}</FieldError>
    </>
  );
}

export function Assertions({
  label,
  part,
  isPlainText,
}: {
  label: string;
  part: Binding<Assertion[] | undefined>;
  /** The answer has no parts to choose from. */
  isPlainText?: boolean;
}): ReactNode {
  return (
    <FieldGroup label={label}>
      <Rows part={part} noun="rule" create={() => ({ contains: '' })}>
        {(assertion) => <AssertionRow part={assertion} isPlainText={isPlainText} />}
      </Rows>
    </FieldGroup>
  );
}

export function SlownessInput({ monitor }: { monitor: Binding<Monitor> }): ReactNode {
  return (
    <DurationInput part={monitor.at('slowerThan')} label="Down if slower than" optional units={['s', 'ms']} />
  );
}

export function AnswerFields({ monitor, inherited }: MonitorPart): ReactNode {
  const types = askedTypeParts(monitor);
  const own = (['status', 'slowerThan', 'maxBody', 'expect'] as const).map((name) => monitor.at(name));
  return (
    <Section
      title="What a good answer looks like"
      parts={[...own, ...types.map((type) => type.at('expect'))]}
    >
      <div className="field-row">
        <ListInput
          part={monitor.at('status')}
          label="Good statuses"
          optional
          placeholder={inherited?.status?.join(', ') ?? '200-299'}
        />
        <SlownessInput monitor={monitor} />
        <TextInput
          part={monitor.at('maxBody')}
          label="Largest answer"
          optional
          placeholder={inherited?.maxBody ?? '5MB'}
        />
      </div>
      <Assertions label="Rules for every answer" part={monitor.at('expect')} />
      {types
        .filter(({ value }) => types.length > 1 || value.expect)
        .map((type) => (
          <Assertions
            key={type.value.type}
            label={`Rules for ${mediaLabel(type.value.type)} only`}
            part={type.at('expect')}
          />
        ))}
    </Section>
  );
}
