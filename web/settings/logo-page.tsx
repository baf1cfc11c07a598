import { useState, type ReactNode } from 'react';
import { LOGO_TYPES, MAX_LOGO_KILOBYTES } from '../../server/model/api/logo.js';
import { api, apiUrl, useAction } from '../api/index.js';
import { Button, Card, Field, FormError } from '../ui/index.js';

export default function LogoPage(): ReactNode {
  // Each change gets a new address, or the browser would go on showing the image that it has.
  const [changes, setChanges] = useState(0);
  const [isShown, setShown] = useState(false);
  const change = useAction(
    (file: File | null) =>
      api(
        '/logo',
        file
          ? { method: 'PUT', body: file, headers: { 'Content-Type': 'application/octet-stream' } }
          : { method: 'DELETE' },
      ),
    { onSuccess: () => setChanges(changes + 1) },
  );
  return (
    <Card
      title="Logo"
      subtitle="It heads every statement and the status page, so anyone can see it."
      actions={isShown && <Button onClick={() => change.mutate(null)}>Remove</Button>}
    >
      <img
        src={apiUrl(`/logo?change=${changes}`)}
        alt="The present logo"
        style={{ display: isShown ? 'block' : 'none', alignSelf: 'start', maxWidth: 224, maxHeight: 96 }}
        onLoad={() => setShown(true)}
        onError={() => setShown(false)}
      />
      <Field label="New logo" hint={`A PNG or JPEG image of at most ${MAX_LOGO_KILOBYTES} kB.`}>
        {(control) => (
          <input
            {...control}
            type="file"
            accept={LOGO_TYPES.join()}
            onChange={({ target }) => {
              if (target.files?.[0]) change.mutate(target.files[0]);
              target.value = '';
            }}
          />
        )}
      </Field>
      <FormError error={change.error} />
    </Card>
  );
}
