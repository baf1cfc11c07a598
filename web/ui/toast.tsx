import { X } from 'lucide-react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { IconButton } from './button.js';
import { Notice } from './notice.js';
import type { Tone } from './tone.js';

const SHOWN_MS = 6000;

let toasts: { message: string; tone: Tone }[] = [];
const listeners = new Set<() => void>();

function show(next: typeof toasts): void {
  toasts = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const dismiss = (entry: (typeof toasts)[number]): void => show(toasts.filter((other) => other !== entry));

/** Says that something was done. Bad news stays until it is dismissed. */
export function toast(message: string, tone: Tone = 'good'): void {
  const entry = { message, tone };
  show([...toasts.filter((other) => other.message !== message), entry]);
  if (tone !== 'bad') setTimeout(() => dismiss(entry), SHOWN_MS);
}

export function Toaster(): ReactNode {
  const shown = useSyncExternalStore(subscribe, () => toasts);
  return (
    <div className="toasts" aria-live="polite">
      {shown.map((entry) => (
        <Notice
          key={entry.message}
          tone={entry.tone}
          action={<IconButton icon={X} label="Dismiss" size="small" onClick={() => dismiss(entry)} />}
        >
          {entry.message}
        </Notice>
      ))}
    </div>
  );
}
