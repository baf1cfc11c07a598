// What a worker thread or a Web Worker can be asked to do with a plan.
import type { Plan } from '../model/plan/plan.js';
import { analyzePlan } from './analysis.js';
import { answerPlan } from './answer.js';

export const TASKS = { answer: answerPlan, analysis: analyzePlan };

export type Task = keyof typeof TASKS;
export type ResultOf<Name extends Task> = ReturnType<(typeof TASKS)[Name]>;

export interface Job {
  task: Task;
  plan: Plan;
}
