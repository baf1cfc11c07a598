import type { ReactNode } from 'react';
import type { TestResult } from '../../server/model/api/alerts.js';
import { Notice } from '../ui/index.js';
import './channels.css';

/** The other side's own answer to a test. */
export function TestResultNotice({ result, title }: { result: TestResult; title: string }): ReactNode {
  return (
    <Notice role="alert" tone={result.accepted ? 'good' : 'bad'} title={title}>
      <p className="mono small channel-text">{result.answer}</p>
    </Notice>
  );
}
