import { CodeXml, FlaskConical, Unplug, Wrench, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { DemoState, ShopFault } from '../../server/model/api/demo.js';
import { api, useAction, useApi } from '../api/index.js';
import { Button, Notice } from '../ui/index.js';

const SYNTHETIC = 'This is a demo, and its year of history is synthetic.';

export function useDemo(): DemoState['demo'] {
  return useApi<DemoState>('/demo').data?.demo ?? null;
}

/** For the status page, where nobody may be signed in. */
export function DemoLabel(): ReactNode {
  return useDemo() && <Notice icon={FlaskConical}>{SYNTHETIC}</Notice>;
}

export function DemoBar(): ReactNode {
  const demo = useDemo();
  const change = useAction((fault: ShopFault) => api('/demo', { method: 'PUT', body: { fault } }), {
    toastErrors: true,
  });
  if (!demo) return null;
  const button = (fault: ShopFault, icon: typeof Zap, label: string): ReactNode => (
    <Button
      key={fault === 'none' ? 'all' : fault}
      size="small"
      icon={icon}
      busy={change.isPending}
      onClick={() => change.mutate(fault)}
    >
      {label}
    </Button>
  );
  if (demo.fault === 'none') {
    return (
      <Notice
        icon={FlaskConical}
        action={[
          button('all', Zap, 'Break the shop'),
          button('xml', CodeXml, 'Break its XML'),
          button('route', Unplug, 'Break one route'),
        ]}
      >
        <p>
          {SYNTHETIC}{' '}
          <span className="hide-on-phone">
            See a <Link to="/services/checkout">budget burning</Link> or a{' '}
            <Link to="/reports?service=search">credit owed</Link>.
          </span>
        </p>
      </Notice>
    );
  }
  if (demo.fault === 'route') {
    return (
      <Notice tone="warn" icon={FlaskConical} action={[button('none', Wrench, 'Mend the route')]}>
        <p>
          The route from San Francisco to the demo shop is broken. See{' '}
          <Link to="/services/shop">its locations</Link> outvote it, at no cost to the budget. Earlier history
          is synthetic.
        </p>
      </Notice>
    );
  }
  return (
    <Notice tone="warn" icon={FlaskConical} action={[button('none', Wrench, 'Mend the shop')]}>
      <p>
        {demo.fault === 'xml' ? "The demo shop's XML is broken." : 'The demo shop is broken.'} Watch{' '}
        <Link to="/services/shop">its budget fall</Link> and{' '}
        <Link to="/settings/outbox">the mail arrive</Link>. Earlier history is synthetic.
      </p>
    </Notice>
  );
}
