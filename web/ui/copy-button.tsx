import { Check, Copy } from 'lucide-react';
import { useEffect, useState, type MouseEvent, type ReactNode } from 'react';
import { Button, type ButtonLook } from './button.js';
import { toast } from './toast.js';

const CONFIRMATION_MS = 2000;

/** Browsers offer no clipboard API over plain HTTP, which is how Nines often runs inside a company. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const area = Object.assign(document.createElement('textarea'), {
    value: text,
    className: 'visually-hidden',
  });
  button.after(area);
  area.select();
  const copied = document.execCommand('copy');
  area.remove();
  button.focus();
  return copied;
}

export function CopyButton({
  text,
  label = 'Copy',
  ...look
}: ButtonLook & { text: string; label?: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy({ currentTarget }: MouseEvent<HTMLElement>): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      if (copyBySelection(text, currentTarget)) setCopied(true);
      else toast('The browser refused to copy. Select the text and copy it by hand.', 'bad');
    }
  }

  return (
    <Button {...look} icon={copied ? Check : (look.icon ?? Copy)} onClick={copy} aria-live="polite">
      {copied ? 'Copied' : label}
    </Button>
  );
}
