import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Discovery, Offer } from '../../server/model/api/discovery.js';
import { Badge, type Column, Disclosure, Notice, Table } from '../ui/index.js';
import { mediaLabel, STYLE_LABELS } from '../format/media-labels.js';

const COLUMNS: Column<Offer>[] = [
  { header: 'Format', cell: ({ type }) => mediaLabel(type) },
  { header: 'Asked for by', cell: ({ negotiate }) => STYLE_LABELS[negotiate] },
  {
    header: 'Result',
    cell: ({ outcome }) =>
      outcome === 'offered' ? (
        <Badge tone="good" icon={CircleCheck}>
          Works
        </Badge>
      ) : (
        <Badge tone="bad" icon={CircleX}>
          Broken
        </Badge>
      ),
  },
];

const listOf = (types: string[]): string =>
  new Intl.ListFormat('en-GB').format(new Set(types.map(mediaLabel)));

export function needsSignIn({ check }: Discovery): boolean {
  return check.variants.some(({ httpStatus }) => httpStatus === 401 || httpStatus === 403);
}

function Verdict({ discovery }: { discovery: Discovery }): ReactNode {
  const { check, proposal } = discovery;
  if (proposal.as || check.status === 'up') {
    const formats = proposal.as ? ` in ${listOf(proposal.as)}` : '';
    return <Notice tone="good" title={`It answers${formats}.`} />;
  }
  if (needsSignIn(discovery)) {
    return (
      <Notice tone="warn" title="It wants Nines to sign in.">
        Say how, and look it up again.
      </Notice>
    );
  }
  return (
    <Notice tone="warn" title="It did not give a good answer.">
      <p className="editor-address">{check.message}</p>
      <p>Check the address, or add it all the same.</p>
    </Notice>
  );
}

export function DiscoveryResult({ discovery }: { discovery: Discovery }): ReactNode {
  const found = discovery.offers.filter(({ outcome }) => outcome !== 'absent');
  const works = (type: string): boolean =>
    found.some((offer) => offer.type === type && offer.outcome === 'offered');
  const broken = found.filter(({ type }) => !works(type));
  return (
    <>
      <Verdict discovery={discovery} />
      {broken.length > 0 && (
        <Notice
          tone="warn"
          title={`It offers ${listOf(broken.map(({ type }) => type))}, but what came back is broken.`}
        >
          <p className="editor-address">{broken[0]!.message}</p>
        </Notice>
      )}
      {found.length > 0 && (
        <Disclosure summary="What Nines found">
          <Table caption="The formats that the address offers" columns={COLUMNS} rows={found} />
        </Disclosure>
      )}
    </>
  );
}
