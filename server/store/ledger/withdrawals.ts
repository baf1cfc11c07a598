// The columns that say who took an adjustment or an import back.
import type { Signature } from '../../model/sla/ledger-entries.js';

interface WithdrawalColumns {
  withdrawnAt: Date | null;
  withdrawnBy: string | null;
  withdrawnReason: string | null;
}

export function withdrawalOf({
  withdrawnAt,
  withdrawnBy,
  withdrawnReason,
}: WithdrawalColumns): Signature | null {
  return withdrawnAt && { at: withdrawnAt.getTime(), author: withdrawnBy!, reason: withdrawnReason! };
}

export function withdrawalColumns({ at, author, reason }: Signature): WithdrawalColumns {
  return { withdrawnAt: new Date(at), withdrawnBy: author, withdrawnReason: reason };
}
