import { useMutation } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TestResult } from '../../../server/model/api/settings.js';
import type { VariantResult } from '../../../server/model/monitor/check.js';
import { isSameJson } from '../../../server/model/base/differences.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import { api } from '../../api/index.js';
import { formatMilliseconds } from '../../format/words.js';
import { Exchange, nameVariant } from '../../outage/exchange.js';
import { Button, type Column, Disclosure, FormError, Notice, StatusBadge, Table } from '../../ui/index.js';
import { type Form, mistakesOf, type Binding } from '../form.js';
import { mediaLabel } from '../../format/media-labels.js';

const OUTCOMES = {
  up: { tone: 'good', title: 'The test passed' },
  down: { tone: 'bad', title: 'The test failed' },
  unknown: { tone: 'warn', title: 'The test could not tell' },
} as const;

const variantLabel = ({ type, language }: VariantResult): string =>
  mediaLabel(type) + (language ? ` (${language})` : '');

const COLUMNS: Column<VariantResult>[] = [
  { header: 'Format', cell: variantLabel },
  { header: 'Result', cell: ({ status }) => <StatusBadge status={status} /> },
  { header: 'Answer', cell: ({ message }) => message, hideOnPhone: true },
  {
    header: 'Time',
    align: 'right',
    cell: ({ durationMs }) => <span className="nowrap">{formatMilliseconds(durationMs)}</span>,
  },
];

/** Each step that was taken, with the names that it saved and, folded away, its answer. */
function StepResults({ variants }: { variants: VariantResult[] }): ReactNode {
  return variants.map((variant) => (
    <div key={nameVariant(variant)} className="editor-row">
      <div className="stack tight">
        <div className="row">
          <strong className="editor-address">{nameVariant(variant)}</strong>
          <StatusBadge status={variant.status} />
          <span className="muted nowrap">{formatMilliseconds(variant.durationMs)}</span>
        </div>
        <p className="editor-address">
          {variant.message}
          {variant.saved && ` Saved ${variant.saved.map((name) => `{{${name}}}`).join(', ')}.`}
        </p>
        {variant.evidence && (
          <Disclosure summary="What was asked, and what came back">
            <Exchange variant={{ ...variant, message: '' }} />
          </Disclosure>
        )}
      </div>
    </div>
  ));
}

function TestVerdict({ result }: { result: TestResult }): ReactNode {
  const isJourney = result.variants.some(({ step }) => step);
  const failed = !isJourney && result.variants.find(({ evidence }) => evidence);
  return (
    <>
      <Notice {...OUTCOMES[result.status]}>
        <p className="editor-address">{result.message}</p>
      </Notice>
      {isJourney && <StepResults variants={result.variants} />}
      {!isJourney && result.variants.length > 1 && (
        <Table caption="The result for each format" columns={COLUMNS} rows={result.variants} />
      )}
      {result.findings.map(({ message }) => (
        <Notice key={message} tone="info">
          {message}
        </Notice>
      ))}
      {failed && (
        <Disclosure summary="What was asked, and what came back">
          <Exchange variant={failed} />
        </Disclosure>
      )}
    </>
  );
}

interface Props {
  form: Pick<Form<unknown>, 'check' | 'refuse'>;
  monitor: Binding<Monitor>;
  /** The service whose stored secrets the masks stand for. */
  serviceKey?: string;
}

/** Checks the monitor as it stands in the form. The result goes away when the form no longer matches it. */
export function TestNow({ form, monitor, serviceKey }: Props): ReactNode {
  const test = useMutation({
    mutationFn: (tested: Monitor) =>
      api<TestResult>('/test-check', { body: { monitor: tested, service: serviceKey } }),
    onError: (error) =>
      form.refuse(
        mistakesOf(error).map(({ path, hint }) => ({ path: [...monitor.path, ...path.slice(1)], hint })),
      ),
  });
  const isCurrent = isSameJson(test.variables, monitor.value);
  return (
    <div className="stack editor-section">
      <Button
        icon={Play}
        busy={test.isPending}
        onClick={() => form.check(monitor.path) && test.mutate(monitor.value)}
      >
        Test now
      </Button>
      <div className="stack editor-outcome" aria-live="polite">
        {isCurrent && test.data && <TestVerdict result={test.data} />}
        {isCurrent && mistakesOf(test.error).length === 0 && <FormError error={test.error} />}
      </div>
    </div>
  );
}
