import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';

interface Tab {
  to: string;
  label: string;
  /** By default, whether `to` is the page's path. */
  current?: boolean;
}

/** Tabs are links, so that the selection lives in the URL. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const { pathname } = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.to}
          to={tab.to}
          preventScrollReset
          aria-current={(tab.current ?? tab.to === pathname) ? 'page' : undefined}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
