import { FileDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BriefRequest } from '../../../server/model/api/plan.js';
import { planFileName } from '../../../server/planner/file-name.js';
import { apiResponse, useAction } from '../../api/index.js';
import { Button } from '../../ui/index.js';
import { download } from '../download.js';

export function BriefButton(body: BriefRequest): ReactNode {
  const make = useAction(
    async () => {
      const response = await apiResponse('/plans/brief', { body, headers: { Accept: 'application/pdf' } });
      download(planFileName(body.plan, 'pdf'), await response.blob());
    },
    { toastErrors: true },
  );
  return (
    <Button icon={FileDown} busy={make.isPending} onClick={() => make.mutate()}>
      Download a brief
    </Button>
  );
}
