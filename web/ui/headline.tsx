import type { ReactNode } from 'react';
import { TONE_ICONS, type Tone } from './tone.js';

interface HeadlineProps {
  tone: Tone;
  sentence: string;
  /** Smaller text under the sentence. */
  children?: ReactNode;
}

/** The sentence that a screen opens with. */
export function Headline({ tone, sentence, children }: HeadlineProps): ReactNode {
  const Icon = TONE_ICONS[tone];
  return (
    <div className="headline">
      <span className="state-icon" data-tone={tone}>
        <Icon />
      </span>
      <div>
        <p className="lead">{sentence}</p>
        {children && <div className="muted">{children}</div>}
      </div>
    </div>
  );
}
