import { Plus, Trash2 } from 'lucide-react';
import { createContext, type ReactNode, useContext, useState } from 'react';
import { Button, Disclosure, FieldError, IconButton } from '../ui/index.js';
import type { Binding } from './form.js';
import './editor.css';

/** True for a service that the config file sets, or that is built in or archived. */
export const ReadOnly = createContext(false);

/** Fields that are locked where the service is read-only. */
export function Fields({ children }: { children: ReactNode }): ReactNode {
  return (
    <fieldset className="stack editor-fields" disabled={useContext(ReadOnly)}>
      {children}
    </fieldset>
  );
}

interface SectionProps {
  title: string;
  parts: Pick<Binding<unknown>, 'value' | 'mistakes'>[];
  children: ReactNode;
}

/** Folded away, unless something in it is set or wrong. It never folds itself up again under the user's hands. */
export function Section({ title, parts, children }: SectionProps): ReactNode {
  const isWrong = parts.some(({ mistakes }) => mistakes.length > 0);
  const [isOpen, setOpen] = useState(() => parts.some(({ value }) => value !== undefined));
  if (isWrong && !isOpen) setOpen(true);
  return (
    <div className="editor-section">
      <Disclosure
        summary={
          <>
            {title}
            {isWrong && <span className="editor-flag">needs mending</span>}
          </>
        }
        open={isOpen}
      >
        {children}
      </Disclosure>
    </div>
  );
}

interface RowsProps<Item> {
  part: Binding<Item[]> | Binding<Item[] | undefined>;
  /** Such as "credit tier". */
  noun: string;
  create(): NoInfer<Item>;
  children(item: Binding<Item>): ReactNode;
}

/** A list whose entries can be added and removed. */
export function Rows<Item>({ noun, create, children, ...props }: RowsProps<Item>): ReactNode {
  const part = props.part as Binding<Item[] | undefined>;
  const isReadOnly = useContext(ReadOnly);
  const items = part.value ?? [];
  // Rows keep what was typed into them, so they start afresh when their places shift.
  const [removals, setRemovals] = useState(0);
  function remove(index: number): void {
    part.set(items.length > 1 ? items.filter((_, other) => other !== index) : undefined);
    setRemovals(removals + 1);
  }
  return (
    <div className="stack tight">
      {items.map((_, index) => (
        <div
          key={`${removals}-${index}`}
          className="editor-row"
          role="group"
          aria-label={`${noun} ${index + 1}`}
        >
          <div className="stack tight">{children(part.at(index))}</div>
          {!isReadOnly && (
            <IconButton icon={Trash2} label={`Remove ${noun} ${index + 1}`} onClick={() => remove(index)} />
          )}
        </div>
      ))}
      <FieldError>{part.error}</FieldError>
      {isReadOnly ? (
        items.length === 0 && <p className="muted">None.</p>
      ) : (
        <Button size="small" icon={Plus} onClick={() => part.set([...items, create()])}>
          Add {noun}
        </Button>
      )}
    </div>
  );
}
