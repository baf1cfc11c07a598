import type { ReactNode } from 'react';
import type { Tone } from './tone.js';

export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <dl className="stats">{children}</dl>;
}

interface StatProps {
  label: string;
  value: ReactNode;
  hint?: ReactNode;
  tone?: Tone;
}

/** One large figure. It belongs inside `Stats`. */
export function Stat({ label, value, hint, tone }: StatProps): ReactNode {
  return (
    <div className="stat">
      <dt>{label}</dt>
      <dd className="stat-value" data-tone={tone}>
        {value}
      </dd>
      {hint && <dd className="muted small">{hint}</dd>}
    </div>
  );
}

/** Names and values in two columns. A fact with no value is left out. */
export function Facts({ facts }: { facts: [name: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(
        ([name, value]) =>
          (value || value === 0) && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** A bar filled to `share`, from 0 to 1. It illustrates a figure that stands beside it in words. */
export function Meter({ share, tone }: { share: number; tone: Tone }): ReactNode {
  return (
    <div className="meter" data-tone={tone} aria-hidden>
      <div style={{ width: `${100 * Math.min(1, Math.max(0, share || 0))}%` }} />
    </div>
  );
}
