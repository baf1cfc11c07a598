import { useEffect, useState } from 'react';
import type { Plan } from '../../../server/model/plan/plan.js';
import type { ResultOf, Task } from '../../../server/planner/tasks.js';

/** Starting a worker costs more than most plans do, so an outdated job gets this long to end by itself. */
const PATIENCE_MS = 500;

export interface Evaluated<Result> {
  plan: Plan;
  result: Result;
}

type Evaluation<Result> = Evaluated<Result> | { plan: Plan; error: Error };

/** One worker, which always turns to the newest plan and skips those in between. */
class Evaluator<Name extends Task> {
  private worker: Worker | null = null;
  private running: Plan | null = null;
  private wanted: Plan | null = null;
  private timer: number | undefined;

  constructor(
    private readonly task: Name,
    private readonly report: (outcome: Evaluation<ResultOf<Name>>) => void,
  ) {}

  evaluate(plan: Plan): void {
    this.wanted = plan;
    if (!this.running) this.start();
    else this.timer ??= window.setTimeout(() => this.restart(), PATIENCE_MS);
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = null;
    this.settle();
  }

  private settle(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.running = null;
  }

  private restart(): void {
    this.stop();
    this.start();
  }

  private start(): void {
    const plan = (this.running = this.wanted!);
    this.worker ??= new Worker(new URL('./planner-worker.ts', import.meta.url), { type: 'module' });
    this.worker.onmessage = ({ data: result }) => {
      this.settle();
      this.report({ plan, result });
      if (this.wanted !== plan) this.start();
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.stop();
      if (this.wanted !== plan) this.start();
      else
        this.report({
          plan,
          error: new Error(event.message || 'The planner did not load. Reload the page.'),
        });
    };
    this.worker.postMessage({ task: this.task, plan });
  }
}

export interface PlannerQuery<Result> {
  /** The last result with the plan that it is for, which stays on screen while a newer one is worked out. */
  data: Evaluated<Result> | undefined;
  error: Error | null;
  isPending: boolean;
  refetch: () => void;
}

/** Evaluates a plan off the main thread. The plan must be the same object for as long as it is unchanged. */
export function usePlanner<Name extends Task>(task: Name, plan: Plan): PlannerQuery<ResultOf<Name>> {
  const [outcome, setOutcome] = useState<Evaluation<ResultOf<Name>>>();
  const [evaluator] = useState(() => new Evaluator(task, setOutcome));
  useEffect(() => () => evaluator.stop(), [evaluator]);
  useEffect(() => evaluator.evaluate(plan), [evaluator, plan]);
  return {
    data: outcome && 'result' in outcome ? outcome : undefined,
    error: outcome && 'error' in outcome ? outcome.error : null,
    isPending: outcome?.plan !== plan,
    refetch: () => evaluator.evaluate(plan),
  };
}
