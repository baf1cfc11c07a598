import { FileSpreadsheet, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MAX_HISTORY_MEGABYTES } from '../../server/model/importing/outage-file.js';

interface ChooserProps {
  file: Pick<File, 'name'> | undefined;
  onChoose: (...files: File[]) => void;
  multiple?: boolean;
  label?: string;
  formats?: string;
}

/** The input covers the whole area unseen, so the browser itself handles clicks, keys and drops. */
export function FileChooser({
  file,
  onChoose,
  multiple,
  label = 'File of outages',
  formats = `CSV, TSV, Excel, JSON or a Nagios log, up to ${MAX_HISTORY_MEGABYTES} MB`,
}: ChooserProps): ReactNode {
  const [isOver, setOver] = useState(false);
  const Icon = file ? FileSpreadsheet : Upload;
  return (
    <label className="import-drop" data-over={isOver || undefined} data-empty={!file || undefined}>
      <input
        type="file"
        multiple={multiple}
        aria-label={label}
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ target }) => {
          if (target.files?.[0]) onChoose(...target.files);
          // So that the same file can be chosen again once it is mended.
          target.value = '';
        }}
      />
      <span className="state-icon" data-tone="info">
        <Icon />
      </span>
      <span>
        <strong>{file?.name ?? 'Choose a file, or drop it here'}</strong>
        <span className="muted">{file ? 'Choose or drop another file to replace it' : formats}</span>
      </span>
    </label>
  );
}
