import { toDuration } from '../../../model/base/duration.js';
import { MINUTE_MS } from '../../../model/base/time.js';
import {
  type ConfigDocument,
  type Draft,
  type Findings,
  NEW_HEARTBEAT_URL,
  NO_ALERTS,
  NO_MAINTENANCE,
} from '../draft.js';
import { Fields } from '../fields.js';
import { SHELL_STYLE, withVariables } from '../variables.js';
import { readCommon, readEndpoint } from './endpoint.js';
import { readSteps } from './suite.js';

/** Undefined if it is not set, or was a variable and so went into the draft as it stands. */
function durationMs(draft: Draft, fields: Fields, name: 'interval' | 'timeout'): number | undefined {
  const text = fields.text(name);
  if (!text?.startsWith('${')) return fields.durationMs(name);
  draft.set({ [name]: text });
  return undefined;
}

function readChecked(draft: Draft, endpoint: Fields): void {
  readEndpoint(draft, endpoint);
  draft.setInterval(MINUTE_MS);
  const intervalMs = durationMs(draft, endpoint, 'interval');
  if (intervalMs) draft.setInterval(intervalMs);
  const timeoutMs = durationMs(draft, endpoint.part('client'), 'timeout');
  if (timeoutMs) draft.setTimeout(timeoutMs);
}

function readExternal(draft: Draft, endpoint: Fields): void {
  const everyMs = endpoint.part('heartbeat').durationMs('interval');
  if (!everyMs) draft.note('change', 'It has no heartbeat.interval, so a call is expected once a day.');
  draft.set({ heartbeat: { every: everyMs ? toDuration(everyMs) : '1d' } });
  draft.note('change', NEW_HEARTBEAT_URL);
  endpoint.ignore('token');
}

function readSuite(draft: Draft, suite: Fields): void {
  readSteps(draft, suite);
  draft.setInterval(suite.durationMs('interval') ?? 10 * MINUTE_MS);
  draft.setTimeout(suite.durationMs('timeout') ?? 5 * MINUTE_MS);
}

const READERS: Record<string, (draft: Draft, entry: Fields) => void> = {
  endpoints: readChecked,
  services: readChecked,
  'external-endpoints': readExternal,
  suites: readSuite,
};

const SECTION_REMARKS: Record<string, string> = {
  alerting: NO_ALERTS,
  maintenance: NO_MAINTENANCE,
  remote: 'The endpoints of remote instances are not in this file. Import their configs too.',
  connectivity: 'connectivity does not carry over. Set network.canary in its place.',
};

export function read(documents: ConfigDocument[], findings: Findings): void {
  for (const { name, content } of documents) {
    const config = new Fields(withVariables(content, SHELL_STYLE));
    for (const section of Object.keys(content).filter((one) => Object.hasOwn(READERS, one))) {
      for (const entry of config.list(section).map((one) => new Fields(one))) {
        findings.add(entry.value('name'), (draft) => {
          READERS[section]!(draft, entry);
          readCommon(draft, entry);
          draft.noteUnread(entry);
        });
      }
    }
    for (const [section, message] of Object.entries(SECTION_REMARKS))
      if (config.has(section)) findings.note(name, 'setting', message);
  }
}
