import { ChevronLeft } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Link } from 'react-router';

function useDocumentTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Nines`;
  }, [title]);
}

interface PageProps {
  title: string;
  description?: ReactNode;
  /** Stands beside the title, as a status does. */
  badge?: ReactNode;
  actions?: ReactNode;
  back?: { to: string; label: string };
  /** A reading width, for forms. */
  narrow?: boolean;
  children: ReactNode;
}

/** The header of a screen, and the spacing between its children. */
export function Page({ title, description, badge, actions, back, narrow, children }: PageProps): ReactNode {
  useDocumentTitle(title);
  return (
    <div className={narrow ? 'page narrow' : 'page'}>
      <header className="page-header">
        <div className="page-heading">
          {back && (
            <Link className="back-link" to={back.to}>
              <ChevronLeft />
              <span className="truncate">{back.label}</span>
            </Link>
          )}
          <div className="row">
            <h1>{title}</h1>
            {badge}
          </div>
          {description && <div className="muted">{description}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

export function Logo(): ReactNode {
  return (
    <span className="logo">
      <img src="/favicon.svg" alt="" width={26} height={26} />
      Nines
    </span>
  );
}

/** One small card under the logo, for screens outside the shell, such as signing in. */
export function StandalonePage({
  title,
  description,
  children,
}: Pick<PageProps, 'title' | 'description' | 'children'>): ReactNode {
  useDocumentTitle(title);
  return (
    <main className="standalone">
      <Logo />
      <div className="card">
        <div className="stack tight">
          <h1>{title}</h1>
          {description && <div className="muted">{description}</div>}
        </div>
        {children}
      </div>
    </main>
  );
}
