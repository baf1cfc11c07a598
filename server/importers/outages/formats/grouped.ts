// Answers that hold a list for each monitor or series.
import { isRecord } from '../../../model/base/json-walk.js';
import { readHeader } from '../table/headers.js';
import { type Entry, type Fields, type JsonFormat, objectsIn } from './json-format.js';

const fieldsAt = (value: unknown, key: string): Fields =>
  isRecord(value) && isRecord(value[key]) ? value[key] : {};

const ofMonitor = (monitor: unknown, items: unknown): Entry[] =>
  objectsIn(items).map((source) => ({ source, fields: { monitor, ...source } }));

/** A metric such as `probe_success` says by its name what 1 means. */
const valueHeader = (metric: unknown): string =>
  readHeader(String(metric), 0).flag ? String(metric) : 'value';

/** The statuses of one endpoint or of all. Its events reach further back than its results. */
const gatus: JsonFormat = {
  name: 'Gatus',
  entries(document) {
    const endpoints = objectsIn([document].flat());
    if (!endpoints.some(({ key, results, events }) => key && Array.isArray(events ?? results))) return null;
    return endpoints.flatMap(({ name, events, results }) => ofMonitor(name, events ?? results));
  },
};

const kumaStatusPage: JsonFormat = {
  name: 'Uptime Kuma',
  entries(document) {
    const lists = Object.entries(fieldsAt(document, 'heartbeatList'));
    return lists.length > 0 ? lists.flatMap(([id, beats]) => ofMonitor(id, beats)) : null;
  },
};

const site24x7: JsonFormat = {
  name: 'Site24x7',
  entries(document) {
    const monitors = fieldsAt(document, 'data').outage_details;
    if (!Array.isArray(monitors)) return null;
    return objectsIn(monitors).flatMap((one) => ofMonitor(one.display_name ?? one.monitor_id, one.outages));
  },
};

/** The answer of `query_range`. */
const prometheus: JsonFormat = {
  name: 'Prometheus',
  entries(document) {
    const { resultType, result } = fieldsAt(document, 'data');
    if (resultType !== 'matrix' || objectsIn(result).length === 0) return null;
    return objectsIn(result).flatMap((source) => {
      const { __name__: metric, ...labels } = fieldsAt(source, 'metric');
      const [series, header] = [Object.values(labels).join(' '), valueHeader(metric)];
      const samples = [source.values].flat().filter((sample) => Array.isArray(sample));
      // The series ALERTS is 1 while an alert fires, and absent otherwise.
      const column = metric === 'ALERTS' ? 'sample' : header;
      return samples.map(([time, value]) => ({
        source,
        fields: { time, series, instance: labels.instance, [column]: value },
      }));
    });
  },
};

/** The answer of `get-metric-data` or of `get-metric-statistics`. */
const cloudWatch: JsonFormat = {
  name: 'CloudWatch',
  entries(document) {
    if (!isRecord(document)) return null;
    const points = objectsIn(document.Datapoints).map((source) => {
      const value = source.Minimum ?? source.Maximum ?? source.Average ?? source.Sum;
      return { source, fields: { time: source.Timestamp, [valueHeader(document.Label)]: value } };
    });
    if (points.length > 0) return points;
    const results = objectsIn(document.MetricDataResults);
    if (results.length === 0) return null;
    return results.flatMap((source) => {
      const [values, header] = [[source.Values].flat(), valueHeader(source.Label)];
      return [source.Timestamps]
        .flat()
        .map((time, at) => ({ source, fields: { time, series: source.Id, [header]: values[at] } }));
    });
  },
};

export const GROUPED_FORMATS = [gatus, kumaStatusPage, site24x7, prometheus, cloudWatch];
