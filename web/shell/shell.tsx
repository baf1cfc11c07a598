import {
  BookOpen,
  CircleUserRound,
  FileText,
  Globe,
  LayoutDashboard,
  LogOut,
  Settings,
  SlidersHorizontal,
  UserRound,
} from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { Link, Outlet, useLocation } from 'react-router';
import { useSession } from '../accounts/session.js';
import { DemoBar } from '../demo/demo-bar.js';
import { Logo, Menu } from '../ui/index.js';
import { HealthBanner } from './health-banner.js';
import './shell.css';

const SECTIONS = [
  { to: '/', label: 'Overview', icon: LayoutDashboard, paths: /^\/($|services|add-service|credits)/ },
  { to: '/planner', label: 'Planner', icon: SlidersHorizontal, paths: /^\/planner/ },
  { to: '/reports', label: 'Reports', icon: FileText, paths: /^\/reports/ },
  { to: '/settings', label: 'Settings', icon: Settings, paths: /^\/settings/ },
];

function AccountMenu(): ReactNode {
  const { name, role, signOut } = useSession();
  return (
    <Menu
      label="Account menu"
      icon={CircleUserRound}
      heading={
        <>
          <p className="truncate">
            <strong>{name}</strong>
          </p>
          <p className="muted small">Signed in as {role}</p>
        </>
      }
      items={[
        { label: 'Your account', icon: UserRound, to: '/settings/account' },
        { label: 'Public status page', icon: Globe, to: '/status' },
        { label: 'API reference', icon: BookOpen, href: '/api/docs' },
        { label: 'Sign out', icon: LogOut, onSelect: signOut },
      ]}
    />
  );
}

export function Shell(): ReactNode {
  const { pathname } = useLocation();
  const main = useRef<HTMLElement>(null);
  const shownPath = useRef(pathname);

  // When the link that had the focus has left with its page, the keyboard goes on from the new page's top.
  useEffect(() => {
    if (shownPath.current !== pathname && document.activeElement === document.body)
      main.current?.focus({ preventScroll: true });
    shownPath.current = pathname;
  }, [pathname]);

  return (
    <>
      <header className="shell-header">
        <a className="button skip-link" href="#content">
          Skip to content
        </a>
        <div className="shell-bar">
          <Link to="/" className="shell-home">
            <Logo />
          </Link>
          <nav className="shell-nav" aria-label="Main">
            {SECTIONS.map(({ to, label, icon: Icon, paths }) => (
              <Link key={to} to={to} aria-current={paths.test(pathname) ? 'page' : undefined}>
                <Icon />
                {label}
              </Link>
            ))}
          </nav>
          <AccountMenu />
        </div>
      </header>
      <main id="content" className="shell-main" ref={main} tabIndex={-1}>
        <DemoBar />
        <HealthBanner />
        <Outlet />
      </main>
    </>
  );
}
