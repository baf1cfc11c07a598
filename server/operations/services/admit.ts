// Settings that came through the API, made whole and checked beyond what their schema can.
import { InputError, type Problem } from '../../model/base/errors.js';
import { type Monitor, monitorSchema } from '../../model/monitor/monitor.js';
import { restoreSecrets } from '../../model/secrets/restore-secrets.js';
import { type Service, serviceSettingsSchema } from '../../model/service/service.js';
import { MAX_PROBLEMS, problemsUnder } from '../../model/base/validate.js';
import { monitorProblems } from '../../probe/problems.js';
import { type Sealed, toStored } from '../../store/services/sealed-secrets.js';
import type { SecretBox } from '../../store/services/secret-box.js';
import type { WholeService } from '../../store/services/service-writes.js';
import { monitorsByKey } from './service-draft.js';

/** Puts back the stored secrets that masks stand for, and tries its selectors and certificates. */
export async function admitMonitor(
  box: SecretBox,
  given: Monitor,
  before: Sealed<Monitor> | undefined,
): Promise<Monitor> {
  const monitor = restoreSecrets(monitorSchema, given, toStored(box, before));
  const problems = await monitorProblems(monitor);
  if (problems.length > 0) throw InputError.from(problems.slice(0, MAX_PROBLEMS));
  return monitor;
}

export async function admitService(
  box: SecretBox,
  given: Service,
  before: WholeService | undefined,
): Promise<Service> {
  const stored = monitorsByKey(before);
  const monitors: Monitor[] = [];
  const problems: Problem[] = [];
  for (const [index, monitor] of given.monitors.entries()) {
    try {
      monitors.push(await admitMonitor(box, monitor, stored.get(monitor.key)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...problemsUnder(['monitors', index], error.problems));
    }
  }
  if (problems.length > 0) throw InputError.from(problems.slice(0, MAX_PROBLEMS));
  return { ...restoreSecrets(serviceSettingsSchema, given, toStored(box, before)), monitors };
}
