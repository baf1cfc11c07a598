import type { ReactNode } from 'react';
import type { Evidence, Timings, VariantResult } from '../../server/model/monitor/check.js';
import { mediaLabel } from '../format/media-labels.js';
import { formatMilliseconds } from '../format/words.js';
import './exchange.css';

const PHASES: Record<keyof Timings, string> = {
  dnsMs: 'name lookup',
  connectMs: 'connection',
  tlsMs: 'handshake',
  firstByteMs: 'waiting',
  bodyMs: 'download',
};

function headerLines(headers: Record<string, string>): string[] {
  return Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
}

function describeResponse(response: Evidence['response']): string {
  if (!response) return 'Nothing came back.';
  return [`Status ${response.status}`, ...headerLines(response.headers), '', response.bodyStart]
    .join('\n')
    .trimEnd();
}

function describeTime({ durationMs, timings }: VariantResult): string {
  const phases = Object.entries(PHASES).flatMap(([phase, name]) => {
    const ms = timings?.[phase as keyof Timings];
    return ms ? `${name} ${formatMilliseconds(ms)}` : [];
  });
  return `Took ${formatMilliseconds(durationMs)}${phases.length > 0 ? `: ${phases.join(', ')}` : ''}.`;
}

function Transcript({ title, text }: { title: string; text: string }): ReactNode {
  return (
    <figure className="stack tight">
      <figcaption className="field-label">{title}</figcaption>
      <pre className="code-block exchange-text" tabIndex={0}>
        {text}
      </pre>
    </figure>
  );
}

/** "XML", "JSON, de", "Any type" or "Step 2 (Basket), JSON" */
export function nameVariant({
  step,
  type,
  language,
}: Pick<VariantResult, 'step' | 'type' | 'language'>): string {
  return [step, (type || !step) && mediaLabel(type), language].filter(Boolean).join(', ');
}

/** What one variant of a check asked, and what came back. */
export function Exchange({ variant }: { variant: VariantResult }): ReactNode {
  const { evidence, message } = variant;
  return (
    <>
      {message && <p className="pre-line">{message}</p>}
      {evidence && (
        <>
          <Transcript
            title="What was asked"
            text={[
              `${evidence.request.method} ${evidence.request.url}`,
              ...headerLines(evidence.request.headers),
            ].join('\n')}
          />
          <Transcript title="What came back" text={describeResponse(evidence.response)} />
        </>
      )}
      <p className="muted small">{describeTime(variant)}</p>
    </>
  );
}
