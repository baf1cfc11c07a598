import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { openDocument } from '../config/document.js';
import { codeOf, InputError } from '../model/base/errors.js';
import type { PlanAnalysis } from '../model/api/plan.js';
import type { Plan } from '../model/plan/plan.js';
import { analyzePlan } from '../planner/analysis.js';
import { answerPlan } from '../planner/answer.js';
import { applyOverrides } from '../planner/overrides.js';
import { parsePlan } from '../planner/parse-plan.js';
import { underTermsOf } from '../planner/terms.js';
import { analysisAsText } from '../planner/text.js';
import { percentOf, readTarget } from './support/percent.js';

interface Options {
  target?: string;
  set?: string[];
  require?: string;
  json?: boolean;
  full?: boolean;
  brief?: string;
  compare?: string;
}

function readRequiredChance(text: string): number {
  if (percentOf(text) <= 100) return percentOf(text);
  throw new InputError(`--require is "${text}". Give a chance from 0 to 100, such as 95.`);
}

function readPlan(path: string, options: Options): Plan {
  const target = options.target === undefined ? undefined : readTarget(options.target, '--target');
  const plan = openDocument(path).interpret((content) => {
    const isMap = typeof content === 'object' && !Array.isArray(content);
    return parsePlan(target !== undefined && isMap ? { ...content, target } : content);
  });
  try {
    return applyOverrides(plan, options.set ?? []);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}, with --set: ${error.message}`) : error;
  }
}

async function writeBrief(
  path: string,
  plan: Plan,
  analysis: PlanAnalysis,
  other: Plan | undefined,
): Promise<void> {
  const { briefPdf } = await import('../reports/brief/brief.js');
  const rival = other && { plan: other, answer: answerPlan(other) };
  const content = await briefPdf({ plan, analysis, rival, at: Date.now() });
  await writeFile(path, content).catch((error: unknown) => {
    throw new InputError(
      `Cannot write ${path} (${codeOf(error)}). Give --brief a file in a folder that you can write to.`,
    );
  });
  console.error(`The brief is in ${path}.`);
}

function checkBriefFlags(path: string, { brief, compare }: Options): void {
  if (compare !== undefined && brief === undefined)
    throw new InputError('--compare is for a brief. Add --brief FILE.');
  if (brief !== undefined && [path, compare ?? path].some((read) => resolve(read) === resolve(brief))) {
    throw new InputError(`--brief would overwrite the plan ${brief}. Give another name, such as brief.pdf.`);
  }
}

async function run(path: string, options: Options): Promise<void> {
  checkBriefFlags(path, options);
  const required = options.require === undefined ? 0 : readRequiredChance(options.require);
  const plan = readPlan(path, options);
  const other =
    options.compare === undefined
      ? undefined
      : underTermsOf(plan, readPlan(options.compare, { target: String(plan.target) }));
  const analysis = options.json && !options.full ? null : analyzePlan(plan);
  const answer = analysis ?? answerPlan(plan);
  if (options.brief !== undefined)
    await writeBrief(options.brief, plan, analysis ?? analyzePlan(plan), other);
  if (options.json) for (const warning of answer.warnings) console.error(`Warning: ${warning}`);
  console.log(analysis && !options.json ? analysisAsText(plan, analysis) : JSON.stringify(answer, null, 2));
  if (answer.chance < required - 1e-9) {
    const chance = Math.floor(answer.chance * 100) / 100;
    console.error(`The chance of meeting ${plan.target}% is ${chance}%, below the required ${required}%.`);
    process.exitCode = 1;
  }
}

export function register(program: Command): void {
  program
    .command('plan')
    .description('find what an architecture can promise, and what it would take to promise more')
    .argument('<file>', 'a plan, in YAML or JSON')
    .option('--target <percent>', 'use this target instead of the one in the file')
    .option(
      '--set <part.field=value>',
      'change a field, such as Web.replicas=3 (may be repeated)',
      (assignment: string, earlier: string[] = []) => [...earlier, assignment],
    )
    .option('--require <chance>', 'exit with 1 if the chance of meeting the target is below this')
    .option('--json', 'print one JSON document')
    .option('--full', 'with --json, add the grid, the ceiling and the advice')
    .option('--brief <file>', 'also write a PDF of one or two pages, for a meeting')
    .option('--compare <file>', "with --brief, set this plan beside the first, under the first one's terms")
    .action(run);
}
