import { type ReactNode, useEffect, useState } from 'react';
import { useBlocker } from 'react-router';
import { servicePath } from '../service/paths.js';
import { Button, FieldError, FormDialog } from '../ui/index.js';
import { TermsDialog } from './sla/terms-dialog.js';
import type { SettingsEditor } from './use-settings.js';

/** Asks before unsaved changes are lost, for as long as it is on the page. */
function LeaveGuard(): ReactNode {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) => currentLocation.pathname !== nextLocation.pathname,
  );
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, []);
  if (blocker.state !== 'blocked') return null;
  return (
    <FormDialog
      title="Leave without saving?"
      description="Your changes to this service will be lost."
      submitLabel="Leave"
      danger
      onSubmit={blocker.proceed}
      onClose={blocker.reset}
    />
  );
}

export function SaveBar({ editor }: { editor: SettingsEditor }): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const { mistakes } = editor.form.root;
  const count = mistakes.length === 1 ? 'One field needs' : `${mistakes.length} fields need`;
  const trouble = mistakes.length > 0 ? `${count} mending.` : editor.failure;
  if (!editor.isChanged && !editor.failure) return null;

  function save(): void {
    if (!editor.form.check()) return;
    if (editor.newTerms) setConfirming(true);
    else editor.save();
  }

  return (
    <div className="editor-save-bar">
      <div role="status">{trouble ? <FieldError>{trouble}</FieldError> : 'You have unsaved changes.'}</div>
      <Button onClick={editor.discard}>Discard</Button>
      <Button variant="primary" busy={editor.isSaving} onClick={save}>
        Save changes
      </Button>
      {isConfirming && editor.newTerms && (
        <TermsDialog
          path={`${servicePath(editor.saved.key)}/terms`}
          terms={editor.newTerms}
          onClose={() => setConfirming(false)}
          onSubmit={(when) => {
            setConfirming(false);
            editor.save(when);
          }}
        />
      )}
      {editor.isChanged && <LeaveGuard />}
    </div>
  );
}
