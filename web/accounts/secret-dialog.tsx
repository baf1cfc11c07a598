import type { ReactNode } from 'react';
import { Button, CopyButton, Dialog, TextField } from '../ui/index.js';

interface SecretDialogProps {
  title: string;
  description: string;
  label: string;
  secret: string;
  hint: ReactNode;
  onClose: () => void;
}

/** Shows something that cannot be shown again. */
export function SecretDialog({ label, secret, hint, ...dialog }: SecretDialogProps): ReactNode {
  return (
    <Dialog {...dialog}>
      <TextField
        label={label}
        value={secret}
        hint={hint}
        readOnly
        className="mono"
        onFocus={(event) => event.target.select()}
      />
      <div className="row end dialog-footer">
        <CopyButton text={secret} />
        <Button variant="primary" onClick={dialog.onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
