import { ExternalLink } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import {
  DEFAULT_PAGE_NAME,
  type PageFrame,
  PUBLIC_LOGO_PATH,
  type PublicPage,
} from '../../server/model/api/status-page.js';
import { useApi } from '../api/index.js';
import { DemoLabel } from '../demo/demo-bar.js';
import { Notice, Page } from '../ui/index.js';
import './status.css';

export const REFRESH_MS = 15_000;

export function usePublicPage(): PublicPage | undefined {
  return useApi<PublicPage>('/status/page', { refreshMs: REFRESH_MS }).data;
}

type FrameProps = Partial<ComponentProps<typeof Page>> & { frame: PageFrame | undefined };

/** The owner's logo and link, around any page that customers see. */
export function Frame({ frame, title, children, ...page }: FrameProps): ReactNode {
  return (
    <main className="status-page">
      <DemoLabel />
      {frame && (frame.hasLogo || frame.link) && (
        <div className="row spread">
          {frame.hasLogo && <img className="status-logo" src={PUBLIC_LOGO_PATH} alt="" />}
          {frame.link && (
            <a className="status-link" href={frame.link} rel="noreferrer">
              {new URL(frame.link).host} <ExternalLink size={14} />
            </a>
          )}
        </div>
      )}
      <Page title={title ?? frame?.name ?? DEFAULT_PAGE_NAME} {...page}>
        {children}
      </Page>
    </main>
  );
}

export function StaleNotice(): ReactNode {
  return (
    <Notice tone="warn">This page could not be brought up to date, so it shows what was last known.</Notice>
  );
}
