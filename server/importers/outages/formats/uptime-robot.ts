import { isRecord } from '../../../model/base/json-walk.js';
import { type JsonFormat, objectsIn } from './json-format.js';

const EVENTS: Record<string, string> = { 1: 'down', 2: 'up', 98: 'started', 99: 'paused' };

/** The answer of `getMonitors` with `logs=1`. UptimeRobot's CSV export is an ordinary table. */
export const uptimeRobot: JsonFormat = {
  name: 'UptimeRobot',
  entries(document) {
    const monitors = objectsIn(isRecord(document) && document.monitors);
    if (!monitors.some((monitor) => Array.isArray(monitor.logs))) return null;
    return monitors.flatMap((monitor) =>
      objectsIn(monitor.logs).map((log) => ({
        source: log,
        fields: {
          event: EVENTS[String(log.type)] ?? log.type,
          monitor: monitor.friendly_name,
          datetime: log.datetime,
          'duration (s)': log.duration,
          reason: isRecord(log.reason) ? log.reason.detail : log.reason,
        },
      })),
    );
  },
  countPaged: (document) => objectsIn(isRecord(document) && document.monitors).length,
};
