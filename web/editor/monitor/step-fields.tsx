import { ArrowUp } from 'lucide-react';
import { type ReactNode, useContext, useState } from 'react';
import { isSameJson } from '../../../server/model/base/differences.js';
import type { Assertion } from '../../../server/model/monitor/assertion.js';
import type { Sources, Step } from '../../../server/model/monitor/journey/step.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import { MASK } from '../../../server/model/secrets/secret-url.js';
import { Button, FieldError, TextField } from '../../ui/index.js';
import { TextInput } from '../controls.js';
import type { Binding } from '../form.js';
import { ReadOnly, Rows, Section } from '../layout.js';
import { AuthFields, TlsFields } from './access-fields.js';
import { AnswerFields, SubjectFields } from './assertion-fields.js';
import { RequestFields } from './request-fields.js';
import { RouteFields } from './route-fields.js';
import { TypeChoices, TypeDetails } from './type-fields.js';

type SavedRow = [name: string, source: Sources[string]];

const RARE_FIELDS = [
  'as',
  'negotiate',
  'languages',
  'audit',
  'auth',
  'tls',
  'proxy',
  'http',
  'redirects',
] as const;

function toSources(rows: SavedRow[]): Sources | undefined {
  return rows.length > 0 ? Object.fromEntries(rows) : undefined;
}

/** The rows are kept beside the form, whose record cannot hold a name twice. */
function SavedRows({ save }: { save: Binding<Step['save']> }): ReactNode {
  const [typed, setTyped] = useState<SavedRow[]>([]);
  const rows = isSameJson(toSources(typed), save.value) ? typed : Object.entries(save.value ?? {});
  function set(next: SavedRow[] = []): void {
    setTyped(next);
    save.set(toSources(next));
  }
  const list = { ...save, value: rows, set } as unknown as Binding<SavedRow[] | undefined>;
  return (
    <Rows part={list} noun="value" create={(): SavedRow => ['', { jsonPath: '' }]}>
      {({ path }) => {
        const index = Number(path.at(-1));
        const [name, source] = rows[index]!;
        const change = (row: SavedRow): void => set(rows.with(index, row));
        const isRepeated = name !== '' && rows.findIndex(([other]) => other === name) < index;
        const part: Binding<Assertion> = {
          ...save.at(name),
          value: source,
          set: (next) => change([name, next]),
        };
        return (
          <>
            <TextField
              label="Save as"
              autoComplete="off"
              placeholder="token"
              value={name}
              hint={`Later steps write {{${name || 'token'}}} for it.`}
              error={isRepeated ? 'This name is given twice. Only the last is kept.' : part.error}
              onChange={(next) => change([next.trim(), source])}
            />
            <SubjectFields part={part} />
          </>
        );
      }}
    </Rows>
  );
}

function StepFields({ step, inherited }: { step: Binding<Step>; inherited: Monitor }): ReactNode {
  // A step has an HTTP monitor's fields, and these controls touch no others.
  const monitor = step as unknown as Binding<Monitor>;
  return (
    <>
      <div className="field-row">
        <TextInput part={step.at('name')} label="Step name" optional />
        <TextInput
          part={step.at('url')}
          label="Path or address"
          optional
          inputMode="url"
          spellCheck={false}
          placeholder="/sessions"
          hint={
            step.value.url?.includes(MASK)
              ? 'The asterisks stand for a stored secret. To change the address, enter that again.'
              : undefined
          }
        />
      </div>
      <RequestFields monitor={monitor} inherited={inherited} />
      <AnswerFields monitor={monitor} inherited={inherited} />
      <Section title="Values to save for later steps" parts={[step.at('save')]}>
        <SavedRows save={step.at('save')} />
      </Section>
      <Section
        title="Formats, signing in and route of this step"
        parts={RARE_FIELDS.map((name) => step.at(name))}
      >
        <TypeChoices monitor={monitor} inherited={inherited} />
        <TypeDetails monitor={monitor} />
        <AuthFields auth={monitor.at('auth')} unsetLabel="As the monitor does" />
        <TlsFields tls={monitor.at('tls')} />
        <RouteFields monitor={monitor} inherited={inherited} />
      </Section>
      <FieldError>{step.error}</FieldError>
    </>
  );
}

export function JourneyFields({ monitor }: { monitor: Binding<Monitor> }): ReactNode {
  const steps = monitor.at('steps');
  const isReadOnly = useContext(ReadOnly);
  // Steps keep which of their sections are open, so they start afresh when their places shift.
  const [moves, setMoves] = useState(0);
  function moveUp(index: number): void {
    const all = steps.value!;
    steps.set(all.with(index - 1, all[index]!).with(index, all[index - 1]!));
    setMoves(moves + 1);
  }
  return (
    <Section title="Several steps" parts={[steps]}>
      <p className="muted">
        For a task of several requests, such as signing in and then opening a basket. The steps run in order
        and share cookies. What a step leaves empty comes from the monitor.
      </p>
      <div className="editor-steps">
        <Rows<Step> key={moves} part={steps} noun="step" create={() => ({})}>
          {(step) => {
            const index = Number(step.path.at(-1));
            return (
              <>
                <div className="row editor-step-title">
                  <strong>Step {index + 1}</strong>
                  {index > 0 && !isReadOnly && (
                    <Button size="small" variant="ghost" icon={ArrowUp} onClick={() => moveUp(index)}>
                      Move up
                    </Button>
                  )}
                </div>
                <StepFields step={step} inherited={monitor.value} />
              </>
            );
          }}
        </Rows>
      </div>
    </Section>
  );
}
