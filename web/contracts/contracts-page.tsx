import { Handshake, Plus, Search, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { ContractView } from '../../server/model/api/contract.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { useSession } from '../accounts/session.js';
import { useApi, usePagedApi, withQuery } from '../api/index.js';
import { useDebounced } from '../overview/use-debounced.js';
import { servicePath } from '../service/paths.js';
import {
  Card,
  Checkbox,
  EmptyState,
  LinkButton,
  Loaded,
  LoadMore,
  Page,
  TextField,
  useUrlState,
} from '../ui/index.js';
import { CONTRACTS_REFRESH_MS, ContractsTable } from './contracts-table.js';
import { contractsPath } from './paths.js';

export default function ContractsPage(): ReactNode {
  const { key = '' } = useParams();
  const service = useApi<ServiceView>(servicePath(key)).data;
  const [typed, setTyped] = useUrlState('search');
  const [archived, setArchived] = useUrlState('archived');
  const search = useDebounced(typed, 250);
  const list = usePagedApi<ContractView>(withQuery(contractsPath(key), { search, archived }), 'contracts', {
    refreshMs: CONTRACTS_REFRESH_MS,
    keepPrevious: true,
  });
  const actions = useSession().can('editor') && !service?.archived && (
    <>
      <LinkButton to={`${servicePath(key)}/load-contracts`} icon={Upload}>
        Load a spreadsheet
      </LinkButton>
      <LinkButton to={`${servicePath(key)}/add-contract`} variant="primary" icon={Plus}>
        Add a contract
      </LinkButton>
    </>
  );
  const empty =
    search || archived ? (
      <EmptyState title="No contract matches" />
    ) : (
      <EmptyState icon={Handshake} title="No contracts yet">
        A contract holds what you promised one customer. It gets its own statements and credits from this
        service’s record.
      </EmptyState>
    );
  return (
    <Page
      title="Contracts"
      description="What was promised to each customer?"
      back={{ to: servicePath(key), label: service?.name ?? key }}
      actions={actions}
    >
      <Card>
        <div className="row">
          <TextField
            label="Search contracts"
            hideLabel
            placeholder="Search"
            type="search"
            icon={Search}
            value={typed}
            onChange={setTyped}
          />
          <Checkbox
            label="Archived ones"
            checked={archived !== ''}
            onChange={(isOn) => setArchived(isOn ? 'true' : '')}
          />
        </div>
        <Loaded query={list} lines={5}>
          {(contracts) => <ContractsTable serviceKey={key} contracts={contracts} empty={empty} />}
        </Loaded>
        <LoadMore list={list} />
      </Card>
    </Page>
  );
}
