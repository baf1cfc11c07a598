import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, type FormEvent, type ReactNode } from 'react';
import { Button, IconButton } from './button.js';
import { FormError } from './notice.js';

interface DialogProps {
  title: string;
  description?: ReactNode;
  onClose: () => void;
  wide?: boolean;
  children?: ReactNode;
}

/** A modal that is open for as long as it is rendered. */
export function Dialog({ title, description, onClose, wide, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    // Closing it before it leaves the page hands the focus back to what opened it.
    return () => dialog.close();
  }, []);

  return (
    <dialog
      ref={ref}
      className={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={titleId}
      onClose={(event) => event.target === ref.current && !ref.current.open && onClose()}
    >
      <div className="stack">
        <div className="card-header">
          <div className="card-heading">
            <h2 id={titleId}>{title}</h2>
            {description && <div className="muted">{description}</div>}
          </div>
        </div>
        {children}
      </div>
      <IconButton className="dialog-close" icon={X} label="Close" onClick={onClose} />
    </dialog>
  );
}

interface FormDialogProps extends DialogProps {
  submitLabel: string;
  onSubmit: () => void;
  busy?: boolean;
  error?: Error | null;
  danger?: boolean;
}

/** A dialog with Cancel and one action. With no fields in it, it asks for confirmation. */
export function FormDialog({
  submitLabel,
  onSubmit,
  busy,
  error,
  danger,
  children,
  ...dialog
}: FormDialogProps): ReactNode {
  function submit(event: FormEvent): void {
    event.preventDefault();
    event.stopPropagation();
    onSubmit();
  }

  return (
    <Dialog {...dialog}>
      <form className="stack" onSubmit={submit}>
        {children}
        <FormError error={error} />
        <div className="row end dialog-footer">
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={busy}>
            {submitLabel}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

interface ActionDialogProps extends Omit<FormDialogProps, 'onSubmit' | 'busy' | 'error'> {
  /** What `useAction` gave. */
  action: { mutate(): void; isPending: boolean; errorBeyond(...shownFields: string[]): Error | null };
  /** The fields that show their own errors. The dialog shows any other. */
  shownFields?: string[];
}

/** A form whose button makes one write. */
export function ActionDialog({ action, shownFields = [], ...dialog }: ActionDialogProps): ReactNode {
  const error = action.errorBeyond(...shownFields);
  return <FormDialog {...dialog} onSubmit={() => action.mutate()} busy={action.isPending} error={error} />;
}
