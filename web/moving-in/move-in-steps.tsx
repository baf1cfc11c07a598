import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { DEFAULT_TARGET, type MoveInResult, PEM_SUFFIX } from '../../server/model/api/moving-in.js';
import { api, useAction, withQuery } from '../api/index.js';
import { countOf } from '../format/words.js';
import { Button, Card, FormError, LoadingState, TextArea, TextField, toast } from '../ui/index.js';
import { RemarksCard, ServicesCard } from './move-in-preview.js';

const PATH = '/config-imports';

function formOf(files: File[], values: Record<string, string> = {}): FormData {
  const form = new FormData();
  for (const file of files) form.append('file', file);
  for (const [name, value] of Object.entries(values)) form.append(`value.${name}`, value);
  return form;
}

function Confirmation({ files, preview }: { files: File[]; preview: MoveInResult }): ReactNode {
  const navigate = useNavigate();
  const [target, setTarget] = useState(String(DEFAULT_TARGET));
  const [values, setValues] = useState<Record<string, string>>({});
  const save = useAction(
    () =>
      api<MoveInResult>(withQuery(PATH, { target: target.replace(',', '.') }), {
        body: formOf(files, values),
      }),
    {
      onSuccess({ services }) {
        toast(`Added ${countOf(services.length, 'service')}`);
        void navigate('/');
      },
    },
  );
  return (
    <Card title="What does Nines need?">
      <TextField
        label="Target of each service"
        hint="You can change each one later."
        inputMode="decimal"
        suffix="%"
        value={target}
        error={save.fields.target}
        onChange={setTarget}
      />
      {preview.variables.map(({ name, isOptional }) => {
        const field = {
          label: name,
          optional: isOptional,
          value: values[name] ?? '',
          error: save.fields[`value.${name}`],
          onChange: (value: string) => setValues({ ...values, [name]: value }),
        };
        return name.endsWith(PEM_SUFFIX) ? (
          <TextArea key={name} {...field} hint="Paste the text of the file." />
        ) : (
          <TextField
            key={name}
            {...field}
            type="password"
            autoComplete="new-password"
            hint="The value of this variable."
          />
        );
      })}
      {Object.keys(save.fields).length === 0 && <FormError error={save.error} />}
      <div className="row spread">
        <p className="muted">All are added, or none. Checks begin at once.</p>
        <Button variant="primary" busy={save.isPending} onClick={() => save.mutate()}>
          Add {countOf(preview.services.length, 'service')}
        </Button>
      </div>
    </Card>
  );
}

/** All that follows the choice of files. `filesId` tells them from others of the same names. */
export function MoveInSteps({ files, filesId }: { files: File[]; filesId: number }): ReactNode {
  const { data: preview, error } = useQuery({
    queryKey: ['move-in', filesId],
    queryFn: ({ signal }) => api<MoveInResult>(`${PATH}/preview`, { body: formOf(files), signal }),
    staleTime: Infinity,
    retry: false,
    gcTime: 0,
  });
  if (!preview) return error ? <FormError error={error} /> : <LoadingState label="Reading the files" />;
  return (
    <>
      <ServicesCard preview={preview} />
      <RemarksCard remarks={preview.remarks} />
      {preview.services.length > 0 && <Confirmation files={files} preview={preview} />}
    </>
  );
}
