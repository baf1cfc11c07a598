import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { encode } from 'uqr';
import type { NewSecondFactor, RecoveryCodes } from '../../server/model/api/account.js';
import { api, useAction } from '../api/index.js';
import { ActionDialog, Badge, Button, Card, CopyButton, Dialog } from '../ui/index.js';
import { CodeField, PasswordField } from './form.js';

const PATH = '/account/second-factor';
const TITLE = 'Add a second factor';

interface Closable {
  onClose: () => void;
}

function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      className="qr-code"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the key"
      shapeRendering="crispEdges"
    >
      <path d={squares.join('')} />
    </svg>
  );
}

function RecoveryCodesDialog({ recoveryCodes, onClose }: RecoveryCodes & Closable): ReactNode {
  return (
    <Dialog
      title="Keep these recovery codes"
      description="Each stands in once for a code from the app. They are not shown again, so keep them away from your phone."
      onClose={onClose}
    >
      <ul className="recovery-codes mono">
        {recoveryCodes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="row end dialog-footer">
        <CopyButton text={recoveryCodes.join('\n')} />
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

function ScanDialog({ secret, uri, onClose }: NewSecondFactor & Closable): ReactNode {
  const [code, setCode] = useState('');
  const confirm = useAction(() => api<RecoveryCodes>(PATH, { method: 'PUT', body: { code } }));
  if (confirm.data) return <RecoveryCodesDialog {...confirm.data} onClose={onClose} />;
  return (
    <ActionDialog
      title={TITLE}
      description="Scan this with an authenticator app, or type the key into it."
      submitLabel="Turn on"
      action={confirm}
      shownFields={['code']}
      onClose={onClose}
    >
      <QrCode text={uri} />
      <p className="mono small account-or">{secret.replace(/.{4}\B/g, '$& ')}</p>
      <CodeField
        hint="The six digits that the app then shows."
        inputMode="numeric"
        value={code}
        onChange={setCode}
        error={confirm.fields.code}
      />
    </ActionDialog>
  );
}

function AddDialog({ onClose }: Closable): ReactNode {
  const [password, setPassword] = useState('');
  const begin = useAction(() => api<NewSecondFactor>(PATH, { body: { password } }));
  if (begin.data) return <ScanDialog {...begin.data} onClose={onClose} />;
  return (
    <ActionDialog
      title={TITLE}
      submitLabel="Continue"
      action={begin}
      shownFields={['password']}
      onClose={onClose}
    >
      <PasswordField label="Password" value={password} onChange={setPassword} error={begin.fields.password} />
    </ActionDialog>
  );
}

function RemoveDialog({ onClose }: Closable): ReactNode {
  const [password, setPassword] = useState('');
  const [code, setCode] = useState('');
  const remove = useAction(() => api(`${PATH}/removal`, { body: { password, code } }), {
    done: 'Your second factor is removed.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title="Remove your second factor?"
      description="Add it again afterwards for a new phone, or for new recovery codes."
      submitLabel="Remove"
      danger
      action={remove}
      shownFields={['password', 'code']}
      onClose={onClose}
    >
      <PasswordField
        label="Password"
        value={password}
        onChange={setPassword}
        error={remove.fields.password}
      />
      <CodeField value={code} onChange={setCode} error={remove.fields.code} />
    </ActionDialog>
  );
}

export function SecondFactorCard({ recoveryCodesLeft }: { recoveryCodesLeft: number | null }): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>(null);
  const onClose = (): void => setDialog(null);
  return (
    <Card
      title="Second factor"
      subtitle="Your password then works only with a code from an app on your phone."
    >
      {recoveryCodesLeft === null ? (
        <div className="row">
          <Button icon={ShieldCheck} onClick={() => setDialog(<AddDialog onClose={onClose} />)}>
            {TITLE}
          </Button>
        </div>
      ) : (
        <div className="row spread">
          <div className="row">
            <Badge tone="good" icon={ShieldCheck}>
              On
            </Badge>
            <span className="muted">Recovery codes left: {recoveryCodesLeft}</span>
          </div>
          <Button onClick={() => setDialog(<RemoveDialog onClose={onClose} />)}>Remove</Button>
        </div>
      )}
      {dialog}
    </Card>
  );
}
