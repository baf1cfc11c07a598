import type { BriefRequest } from '../../model/api/plan.js';
import { parsePlan } from '../../planner/parse-plan.js';
import { underTermsOf } from '../../planner/terms.js';
import type { Context } from '../context.js';
import { evaluatePlan } from './evaluate-plan.js';

export async function writeBrief(context: Context, request: BriefRequest): Promise<Buffer> {
  const plan = parsePlan(request.plan, ['plan']);
  const other = request.other && underTermsOf(plan, parsePlan(request.other, ['other']));
  const analysis = await evaluatePlan('analysis', plan);
  const rival = other && { plan: other, answer: await evaluatePlan('answer', other) };
  const { briefPdf } = await import('../../reports/brief/brief.js');
  return briefPdf({ plan, analysis, rival, at: context.now() });
}
