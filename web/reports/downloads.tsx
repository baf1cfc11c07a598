import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { StatementFormat } from '../../server/model/api/statement.js';
import { apiUrl, withQuery } from '../api/index.js';
import { contractPath } from '../contracts/paths.js';
import { servicePath } from '../service/paths.js';
import { LinkButton, Menu } from '../ui/index.js';

export interface StatementProps {
  serviceKey: string;
  /** Left out for the service's own SLA. */
  contractKey?: string;
  period: Period;
}

export function periodsPath(serviceKey: string, contractKey?: string): string {
  return `${contractKey ? contractPath(serviceKey, contractKey) : servicePath(serviceKey)}/periods`;
}

export function periodPath(serviceKey: string, periodId: string, contractKey?: string): string {
  return `${periodsPath(serviceKey, contractKey)}/${encodeURIComponent(periodId)}`;
}

/** It names the revision, so that the file has the figures that are on screen. */
export function statementUrl(
  { serviceKey, contractKey, period }: StatementProps,
  format: StatementFormat,
): string {
  return apiUrl(
    withQuery(`${periodPath(serviceKey, period.id, contractKey)}/statement.${format}`, {
      revision: period.revision,
    }),
  );
}

/** For a row of a table. `name` tells its links from those of the other rows. */
export function RowDownloads({ name, ...statement }: StatementProps & { name: string }): ReactNode {
  return (
    <div className="reports-downloads">
      <LinkButton
        reloadDocument
        to={statementUrl(statement, 'pdf')}
        size="small"
        icon={Download}
        aria-label={`PDF of ${name}`}
      >
        PDF
      </LinkButton>
      <span className="hide-on-phone">
        <Menu
          label={`Other formats of ${name}`}
          size="small"
          items={[
            { label: 'Download CSV', href: statementUrl(statement, 'csv') },
            { label: 'Download JSON', href: statementUrl(statement, 'json') },
            { label: 'Open as a web page', href: statementUrl(statement, 'html') },
          ]}
        />
      </span>
    </div>
  );
}
