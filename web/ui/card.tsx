import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface CardProps {
  title?: ReactNode;
  subtitle?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, subtitle, actions, className = '', children }: CardProps): ReactNode {
  return (
    <section className={`card ${className}`}>
      {title && (
        <div className="card-header">
          <div className="card-heading">
            <h2>{title}</h2>
            {subtitle && <p className="muted">{subtitle}</p>}
          </div>
          {actions && <div className="row">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

/** Detail that most readers can do without, folded away. */
export function Disclosure({
  summary,
  open,
  children,
}: {
  summary: ReactNode;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details className="disclosure" open={open}>
      <summary>
        <ChevronRight />
        {summary}
      </summary>
      <div className="stack">{children}</div>
    </details>
  );
}
