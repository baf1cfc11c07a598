import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Allowance, AllowanceList, AllowanceProposal } from '../../server/model/api/allowance.js';
import { formatDuration } from '../../server/model/wording/format.js';
import { useSession } from '../accounts/session.js';
import { api } from '../api/index.js';
import { useDebounced } from '../overview/use-debounced.js';
import { servicePath } from '../service/paths.js';
import { Notice } from '../ui/index.js';

const TYPING_MS = 300;

function describeAllowance({
  contract,
  label,
  allowedSeconds,
  usedSeconds,
  plannedSeconds,
  leftSeconds,
}: Allowance): string {
  const used = `${usedSeconds > 0 ? formatDuration(usedSeconds) : 'none'} is used`;
  const spent = plannedSeconds > 0 ? `${used} and ${formatDuration(plannedSeconds)} is planned` : used;
  const outcome =
    leftSeconds >= 0
      ? `which leaves ${formatDuration(leftSeconds)}`
      : `so the last ${formatDuration(leftSeconds)} is not excused`;
  return `${label}${contract ? `, for ${contract}` : ''}: of ${formatDuration(allowedSeconds)} of maintenance allowed, ${spent}, ${outcome}.`;
}

/** What the windows being planned would leave of each maintenance allowance. Nothing, where there is none. */
export function AllowanceNotes({
  serviceKey,
  proposal,
}: {
  serviceKey: string;
  proposal: AllowanceProposal;
}): ReactNode {
  const asked = useDebounced(JSON.stringify(proposal), TYPING_MS);
  const path = `${servicePath(serviceKey)}/allowances/preview`;
  const { data, error } = useQuery({
    queryKey: ['preview', path, asked],
    queryFn: ({ signal }) => api<AllowanceList>(path, { body: JSON.parse(asked), signal }),
    enabled: useSession().can('editor'),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (error) return <Notice tone="warn">What is left of the allowance is not known. {error.message}</Notice>;
  return data?.allowances.map((allowance, index) => (
    <Notice key={index} role="status" tone={allowance.leftSeconds < 0 ? 'warn' : undefined}>
      {describeAllowance(allowance)}
    </Notice>
  ));
}
