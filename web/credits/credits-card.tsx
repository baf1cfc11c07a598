import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Credit, CreditSide } from '../../server/model/api/credits.js';
import {
  formatCredit,
  formatCreditDays,
  formatCreditPercent,
  owesCredit,
} from '../../server/model/wording/credit.js';
import { formatSum, formatSums } from '../../server/model/wording/sums.js';
import { statementPage } from '../contracts/paths.js';
import { BROWSER_ZONE, formatDateTime, formatDate, formatTime } from '../format/time.js';
import { RowDownloads } from '../reports/downloads.js';
import { availabilityOf, VerdictBadge } from '../reports/period-cells.js';
import { Badge, Card, type Column, Stat, Stats, Table } from '../ui/index.js';

const nameOf = ({ party, serviceName }: Credit): string => party ?? serviceName;

/** A forecast is no more exact than whole coins. */
export const formatExpected = (totals: CreditSide['expected']): string =>
  formatSums(totals.map(({ currency, amount }) => ({ currency, amount: Math.round(amount) })));

/** Empty for figures that are up to the moment. */
export function describeAge(asOf: string | null): string {
  if (!asOf) return '';
  const day = formatDate(asOf, BROWSER_ZONE);
  const time = formatTime(asOf, BROWSER_ZONE, { seconds: true });
  return `These figures are as of ${time}${day === formatDate(Date.now(), BROWSER_ZONE) ? '' : ` on ${day}`}.`;
}

function expectedOf({ period, expected: { amount, days, percent } }: Credit): string {
  if (period.closed) return 'Closed';
  if (days !== null) return formatCreditDays(Math.round(10 * days) / 10);
  if (amount === null || !period.currency) return formatCreditPercent(Math.round(10 * percent) / 10);
  return formatSum({ currency: period.currency, amount: Math.round(amount) });
}

function Owed({ period }: Credit): ReactNode {
  const { creditAmount: amount, currency, creditPercent, claimBy, timezone } = period;
  if (!owesCredit(period)) return 'None';
  const isMoney = amount !== null && currency !== null;
  return (
    <>
      <strong>{isMoney ? formatSum({ amount, currency }) : formatCredit(period)}</strong>
      {isMoney && <p className="muted small">{formatCreditPercent(creditPercent)} of the fee</p>}
      {claimBy && (
        <p className="muted small credits-deadline">Claim by {formatDateTime(claimBy, timezone)}</p>
      )}
    </>
  );
}

function Who(credit: Credit): ReactNode {
  const { service, contract, party, serviceName, period } = credit;
  return (
    <>
      <Link to={statementPage(service, contract, period.id)}>{nameOf(credit)}</Link>{' '}
      {period.mayTerminate && <Badge tone="bad">May terminate</Badge>}
      <p className="muted small">
        {party ? serviceName : 'Its own SLA'}, {period.label}
      </p>
    </>
  );
}

const columnsFor = (party: string): Column<Credit>[] => [
  { header: party, cell: (credit) => <Who {...credit} /> },
  { header: 'Verdict', cell: ({ period }) => <VerdictBadge period={period} />, hideOnPhone: true },
  {
    header: 'Availability',
    cell: ({ period }) => `${availabilityOf(period)} against ${period.target}%`,
    align: 'right',
    hideOnPhone: true,
  },
  { header: 'Owed', cell: (credit) => <Owed {...credit} />, align: 'right' },
  { header: 'Expected', cell: expectedOf, align: 'right', hideOnPhone: true },
  {
    header: 'Statement',
    hideHeader: true,
    align: 'right',
    cell: (credit) => (
      <RowDownloads
        serviceKey={credit.service}
        contractKey={credit.contract ?? undefined}
        period={credit.period}
        name={nameOf(credit)}
      />
    ),
  },
];

/** What we owe, or with `isClaim` what suppliers owe us. */
export function CreditsCard({ side, isClaim }: { side: CreditSide; isClaim?: boolean }): ReactNode {
  const { credits, totals, expected, counts } = side;
  if (counts.listed === 0) return null;
  const isOpen = credits.some(({ period }) => !period.closed);
  const title = isClaim ? 'Claims on suppliers' : 'Owed to customers';
  return (
    <Card title={title}>
      <Stats>
        <Stat
          label={isOpen ? 'Owed so far' : 'Owed'}
          value={formatSums(totals) || (counts.owed > 0 ? 'No money' : 'Nothing')}
          hint={`${counts.owed.toLocaleString('en')} of ${counts.listed.toLocaleString('en')} with a credit`}
        />
        {isOpen && (
          <Stat
            label="Expected by the end"
            value={formatExpected(expected) || 'Nothing'}
            hint="The mean of the forecast"
          />
        )}
        {counts.mayTerminate > 0 && <Stat label="May terminate" value={counts.mayTerminate} tone="bad" />}
      </Stats>
      <Table
        caption={title}
        columns={columnsFor(isClaim ? 'Supplier' : 'Customer')}
        rows={credits}
        rowKey={({ service, contract }) => `${service}/${contract}`}
      />
    </Card>
  );
}
