import { Inbox, RotateCw, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { messageOf } from '../../server/model/base/errors.js';
import { Button } from './button.js';
import type { Tone } from './tone.js';

interface EmptyStateProps {
  icon?: LucideIcon;
  tone?: Tone;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({
  icon: Icon = Inbox,
  tone = 'neutral',
  title,
  action,
  children,
}: EmptyStateProps): ReactNode {
  return (
    <div className="state" role={tone === 'bad' ? 'alert' : undefined}>
      <span className="state-icon" data-tone={tone}>
        <Icon />
      </span>
      <p>
        <strong>{title}</strong>
      </p>
      {children && <div className="muted">{children}</div>}
      {action && <div className="row">{action}</div>}
    </div>
  );
}

export function LoadingState({
  label = 'Loading',
  lines = 3,
}: {
  label?: string;
  lines?: number;
}): ReactNode {
  return (
    <div className="loading" role="status">
      <span className="visually-hidden">{label}</span>
      {Array.from({ length: lines }, (_, line) => (
        <div key={line} className="loading-bar" />
      ))}
    </div>
  );
}

interface ErrorStateProps {
  error: unknown;
  title?: string;
  onRetry?: () => unknown;
}

export function ErrorState({
  error,
  title = 'This could not be loaded',
  onRetry,
}: ErrorStateProps): ReactNode {
  const retry = onRetry && (
    <Button icon={RotateCw} onClick={() => onRetry()}>
      Try again
    </Button>
  );
  return (
    <EmptyState icon={TriangleAlert} tone="bad" title={title} action={retry}>
      {messageOf(error)}
    </EmptyState>
  );
}

interface PendingProps {
  query: { error: Error | null; refetch: () => unknown };
  lines?: number;
}

/** Stands in for data that has not come: the query's error, or else its loading state. */
export function Pending({ query, lines }: PendingProps): ReactNode {
  return query.error ? (
    <ErrorState error={query.error} onRetry={query.refetch} />
  ) : (
    <LoadingState lines={lines} />
  );
}

interface LoadedProps<T> extends PendingProps {
  query: PendingProps['query'] & { data: T | undefined };
  children: (data: T) => ReactNode;
}

/** Data stays on screen when a later refresh fails, and the banner in the shell says so. */
export function Loaded<T>({ query, lines, children }: LoadedProps<T>): ReactNode {
  return query.data === undefined ? <Pending query={query} lines={lines} /> : children(query.data);
}
