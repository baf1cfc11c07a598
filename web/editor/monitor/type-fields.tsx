import { type ReactNode, useState } from 'react';
import { isMediaName, MEDIA_NAMES } from '../../../server/model/monitor/media-types.js';
import { askedTypesOf } from '../../../server/model/monitor/kinds/http.js';
import type { AskedType, Monitor } from '../../../server/model/monitor/monitor.js';
import { Checkbox, FieldGroup } from '../../ui/index.js';
import { CheckInput, ChoiceInput, ListInput, LongTextInput, TextInput } from '../controls.js';
import type { Binding } from '../form.js';
import { Section } from '../layout.js';
import { mediaLabel, STYLE_LABELS } from '../../format/media-labels.js';
import type { MonitorPart } from './kinds.js';

/** Each entry of `as` in its long form. One that has nothing but its type is stored in the short form. */
export function askedTypeParts(monitor: Binding<Monitor>): Binding<AskedType>[] {
  return askedTypesOf(monitor.value).map((value, index) => {
    const entry = monitor.at('as').at(index) as Binding<unknown> as Binding<AskedType>;
    function set(next: AskedType): void {
      const isBare = Object.values(next).filter((field) => field !== undefined).length === 1;
      monitor
        .at('as')
        .at(index)
        .set(isBare ? next.type : next);
    }
    const at: Binding<AskedType>['at'] = (name) => {
      const field = entry.at(name);
      return { ...field, set: (inner) => set({ ...value, [name]: inner }) };
    };
    return { ...entry, value, set, at };
  });
}

/** Keeps the entries that stay as they are, with their assertions and schema. */
function setTypes(monitor: Binding<Monitor>, types: string[]): void {
  const earlier = askedTypesOf(monitor.value).map(({ type }) => type);
  const entries = types.map((type) => monitor.value.as?.[earlier.indexOf(type)] ?? type);
  monitor.at('as').set(entries.length > 0 ? entries : undefined);
  if (entries.length === 0) monitor.at('negotiate').set(undefined);
}

export function TypeChoices({ monitor, inherited }: MonitorPart): ReactNode {
  const entries = askedTypeParts(monitor);
  const types = entries.map(({ value }) => value.type);
  const wrong = entries.find((entry) => entry.error ?? entry.at('type').error);
  const error = wrong && `${mediaLabel(wrong.value.type)}: ${wrong.error ?? wrong.at('type').error}`;
  return (
    <FieldGroup
      label="Formats that customers use"
      hint={
        types.length > 0
          ? 'Each is asked for in every check, and all must work.'
          : `With none ticked, ${inherited?.as?.length ? 'the monitor’s are asked for' : 'an answer in any format passes'}.`
      }
      error={monitor.at('as').error ?? error}
    >
      <div className="editor-types">
        {MEDIA_NAMES.map((name) => (
          <Checkbox
            key={name}
            label={mediaLabel(name)}
            checked={types.includes(name)}
            onChange={(checked) =>
              setTypes(monitor, checked ? [...types, name] : types.filter((type) => type !== name))
            }
          />
        ))}
      </div>
    </FieldGroup>
  );
}

function OtherTypes({ monitor }: { monitor: Binding<Monitor> }): ReactNode {
  const types = askedTypesOf(monitor.value).map(({ type }) => type);
  // "text" is a short name, but here it is only "text/calendar" half typed.
  const [typed, setTyped] = useState<string[]>([]);
  const others = types.filter((type) => !isMediaName(type));
  const value = typed.filter((type) => !isMediaName(type)).join() === others.join() ? typed : others;
  function set(next: string[] = []): void {
    setTyped(next);
    setTypes(monitor, [...types.filter(isMediaName), ...next.filter((type) => !isMediaName(type))]);
  }
  const part = { ...monitor.at('as'), value, set, mistakes: [] } as Binding<string[] | undefined>;
  return (
    <ListInput part={part} label="Other media types" optional placeholder="image/png, application/pdf" />
  );
}

export function TypeDetails({ monitor }: { monitor: Binding<Monitor> }): ReactNode {
  const entries = askedTypeParts(monitor);
  const protobuf = entries.find(({ value }) => value.type.endsWith('protobuf'));
  const other = entries.find(({ value }) => !isMediaName(value.type));
  const parts = [monitor.at('negotiate'), monitor.at('languages'), monitor.at('audit')];
  return (
    <Section
      title="More on formats and languages"
      parts={[
        ...parts,
        ...(protobuf ? [protobuf.at('proto'), protobuf.at('message')] : []),
        ...(other ? [other] : []),
      ]}
    >
      <div className="field-row">
        <ChoiceInput part={monitor.at('negotiate')} label="Ask for a format by" options={STYLE_LABELS} />
        <ListInput
          part={monitor.at('languages')}
          label="Languages"
          optional
          placeholder="en, de"
          hint="Each format is asked for in each."
        />
      </div>
      <OtherTypes monitor={monitor} />
      {protobuf && (
        <>
          <LongTextInput
            part={protobuf.at('proto')}
            label="Protobuf schema"
            optional
            hint="Paste the text of the .proto file."
          />
          <TextInput
            part={protobuf.at('message')}
            label="Protobuf message"
            optional
            placeholder="shop.Products"
          />
        </>
      )}
      <CheckInput
        part={monitor.at('audit')}
        label="Audit how it negotiates, once an hour"
        hint="Sends the request again with impossible formats, and gives advice. It spends no budget."
      />
    </Section>
  );
}
