import type { UseQueryResult } from '@tanstack/react-query';
import { Inbox, RotateCw, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { messageOf } from '../../server/model/errors.js';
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

interface LoadedProps<T> {
  query: Pick<UseQueryResult<T>, 'data' | 'error'> & { refetch: () => unknown };
  lines?: number;
  children: (data: T) => ReactNode;
}

/** A query's loading state, its error or its data. Data stays on screen when a later refresh fails. */
export function Loaded<T>({ query, lines, children }: LoadedProps<T>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <ErrorState error={query.error} onRetry={query.refetch} />;
  return <LoadingState lines={lines} />;
}
