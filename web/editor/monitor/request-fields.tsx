import { type ReactNode, useState } from 'react';
import { isSameJson } from '../../../server/model/base/differences.js';
import { METHODS } from '../../../server/model/monitor/http-fields.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import { MASK } from '../../../server/model/secrets/secret-url.js';
import { FieldGroup, Select, TextField } from '../../ui/index.js';
import { LongTextInput, typedOver } from '../controls.js';
import type { Binding } from '../form.js';
import { Rows, Section } from '../layout.js';
import type { MonitorPart } from './kinds.js';

type Header = [name: string, value: string];

function toHeaders(rows: Header[]): Monitor['headers'] {
  const filled = rows.filter(([name, value]) => name || value);
  return filled.length > 0 ? Object.fromEntries(filled) : undefined;
}

/** The rows are kept beside the form, whose record can hold neither a blank row nor a name twice. */
export function HeaderRows({ headers }: { headers: Binding<Monitor['headers']> }): ReactNode {
  const [typed, setTyped] = useState<Header[]>([]);
  const rows = isSameJson(toHeaders(typed), headers.value) ? typed : Object.entries(headers.value ?? {});
  function set(next: Header[] = []): void {
    setTyped(next);
    headers.set(toHeaders(next));
  }
  const list = { ...headers, value: rows, set } as unknown as Binding<Header[] | undefined>;
  return (
    <Rows part={list} noun="header" create={(): Header => ['', '']}>
      {({ path }) => {
        const index = Number(path.at(-1));
        const [name, value] = rows[index]!;
        const change = (row: Header): void =>
          set(rows.map((other, place) => (place === index ? row : other)));
        const isRepeated = name !== '' && rows.findIndex(([other]) => other === name) < index;
        return (
          <div className="field-row">
            <TextField
              label="Header name"
              value={name}
              error={
                isRepeated ? 'This header is given twice. Only the last is kept.' : headers.at(name).error
              }
              onChange={(next) => change([next.trim(), value])}
            />
            <TextField
              label="Header value"
              autoComplete="off"
              value={value}
              hint={value === MASK ? 'Stored, and never shown.' : undefined}
              onFocus={({ target }) => value === MASK && target.select()}
              onChange={(next) => change([name, typedOver(value, next)])}
            />
          </div>
        );
      }}
    </Rows>
  );
}

export function RequestFields({ monitor, inherited }: MonitorPart): ReactNode {
  const [method, headers, body] = [monitor.at('method'), monitor.at('headers'), monitor.at('body')];
  const usual = inherited?.method ?? 'GET';
  const takesBody = body.value !== undefined || !['GET', 'HEAD'].includes(method.value ?? usual);
  return (
    <Section title="Method, headers and body" parts={[method, headers, body]}>
      <Select
        label="Method"
        options={METHODS.map((value) => ({ value, label: value }))}
        value={method.value ?? usual}
        error={method.error}
        onChange={(next) => method.set(next === usual ? undefined : next)}
      />
      <FieldGroup label="Headers">
        <HeaderRows headers={headers} />
      </FieldGroup>
      {takesBody && <LongTextInput part={body} label="Body" optional hint="It is sent with every check." />}
    </Section>
  );
}
