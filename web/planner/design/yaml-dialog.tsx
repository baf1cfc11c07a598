import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { decodeDocument } from '../../../server/model/base/decode-document.js';
import { InputError } from '../../../server/model/base/errors.js';
import { planFileName } from '../../../server/planner/file-name.js';
import { planFromYaml, planToYaml } from '../../../server/planner/plan-yaml.js';
import { Button, Field, FormDialog, TextArea } from '../../ui/index.js';
import { download } from '../download.js';
import type { Draft } from '../state/use-draft.js';

/** Ten times the largest plan, and little enough to parse without a pause. */
const MAX_FILE_KILOBYTES = 500;

function requireSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_KILOBYTES * 1000) return;
  throw new InputError(`${name} is larger than the limit of ${MAX_FILE_KILOBYTES} KB. Is it a plan?`);
}

export default function YamlDialog({ draft, onClose }: { draft: Draft; onClose: () => void }): ReactNode {
  const [text, setText] = useState(() => planToYaml(draft.plan));
  const [name, setName] = useState(planFileName(draft.plan));
  const [error, setError] = useState<Error | null>(null);

  async function open(file: File): Promise<void> {
    requireSize(file.name, file.size);
    setText(decodeDocument(file.name, new Uint8Array(await file.arrayBuffer())));
    setName(file.name);
    setError(null);
  }

  function apply(): void {
    try {
      requireSize(name, text.length);
      draft.change(planFromYaml(text, name));
      onClose();
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      setError(thrown);
    }
  }

  return (
    <FormDialog
      wide
      title="Import or export YAML"
      description={
        <>
          This is the file that <code>nines plan</code> reads.
        </>
      }
      submitLabel="Use this plan"
      {...{ onSubmit: apply, onClose, error }}
    >
      <TextArea
        label="Plan"
        hideLabel
        className="mono"
        rows={16}
        spellCheck={false}
        value={text}
        onChange={setText}
      />
      <div className="plan-window-foot">
        <Field label="Open a file">
          {(control) => (
            <input
              type="file"
              accept=".yaml,.yml,.json"
              onChange={({ target: { files } }) => files?.[0] && open(files[0]).catch(setError)}
              {...control}
            />
          )}
        </Field>
        <Button
          icon={Download}
          onClick={() => download(name, new Blob([text], { type: 'application/yaml' }))}
        >
          Download
        </Button>
      </div>
    </FormDialog>
  );
}
