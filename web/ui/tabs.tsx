import { useEffect, useRef, type ReactNode } from 'react';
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
  const row = useRef<HTMLElement>(null);
  const current = tabs.find((tab) => tab.current ?? tab.to === pathname)?.label;

  // On a phone the row scrolls, and the current tab may lie beyond its edge.
  useEffect(() => {
    const link = row.current?.querySelector<HTMLElement>('[aria-current]');
    if (link) row.current!.scrollLeft = link.offsetLeft - (row.current!.clientWidth - link.offsetWidth) / 2;
  }, [current]);

  return (
    <nav ref={row} className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.to}
          to={tab.to}
          preventScrollReset
          aria-current={tab.label === current ? 'page' : undefined}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
