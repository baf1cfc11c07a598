import { Coins } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CreditTotals } from '../../server/model/api/credits.js';
import { formatSums } from '../../server/model/wording/sums.js';
import { countOf } from '../format/words.js';
import { LinkButton, Notice } from '../ui/index.js';
import { describeAge, formatExpected } from './credits-card.js';

function describeOwed({ totals, expected, counts }: CreditTotals): string[] {
  if (counts.listed === 0) return [];
  const [owed, likely] = [formatSums(totals), formatExpected(expected)];
  const some =
    counts.owed > 0 ? `Credits are owed under ${countOf(counts.owed, 'SLA')}` : 'No credit is owed';
  return [
    `${owed ? `${owed} is owed` : some} so far.`,
    likely && `The forecast expects ${likely} by the end of the open periods.`,
    counts.mayTerminate > 0 ? `${countOf(counts.mayTerminate, 'customer')} may terminate.` : '',
  ];
}

/** The overview's total. It shows nothing where no SLA has credits. */
export function CreditsNotice({ credits }: { credits: CreditTotals | undefined }): ReactNode {
  if (!credits) return null;
  const { totals, counts } = credits.claims;
  const claims = counts.owed > 0 ? `Suppliers owe ${formatSums(totals) || 'credits'} so far.` : '';
  const [first = 'No supplier owes a credit so far.', ...rest] = [...describeOwed(credits), claims].filter(
    Boolean,
  );
  return (
    <Notice
      icon={Coins}
      tone={credits.counts.owed > 0 ? 'warn' : 'neutral'}
      action={<LinkButton to="/credits">Credits</LinkButton>}
    >
      <strong>{first}</strong> {rest.join(' ')} {describeAge(credits.asOf)}
    </Notice>
  );
}
