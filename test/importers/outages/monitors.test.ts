// Synthetic files in the layouts of monitors, status pages and ticket systems.
import { describe, expect, test } from 'vitest';
import { AFTER, asFile, at, checks, DURING, END, lines, ONE, START, unix, warningsOf } from './half-hour.js';
import { rowsOf } from './read.js';

describe('half an hour of downtime is read, with no warning, from', () => {
  test.each<[string, unknown]>([
    [
      "Nagios's state table",
      lines(
        'Event Start Time,Event End Time,Event/State Type',
        `${at('00:00')},${at(START)},HOST UP (HARD)`,
        `${at(START)},${at(END)},HOST DOWN (HARD)`,
      ),
    ],
    [
      'nagios.log',
      lines(
        `[${unix('00:00')}] LOG VERSION: 2.0`,
        `[${unix('00:00')}] CURRENT SERVICE STATE: shop;HTTP;OK;HARD;1;HTTP OK`,
        `[${unix(START)}] SERVICE ALERT: shop;HTTP;CRITICAL;HARD;3;Connection refused`,
        `[${unix(START)}] SERVICE NOTIFICATION: ops;shop;HTTP;CRITICAL;mail;Connection refused`,
        `[${unix(END)}] SERVICE ALERT: shop;HTTP;OK;HARD;1;HTTP OK`,
      ),
    ],
    [
      "Uptime Kuma's status page",
      {
        heartbeatList: {
          1: checks((time, isUp) => ({ status: Number(isUp), time: at(time), msg: '', ping: 9 })),
        },
      },
    ],
    [
      "Pingdom's states",
      {
        summary: {
          states: [
            { status: 'up', timefrom: unix('00:00'), timeto: unix(START) },
            { status: 'down', timefrom: unix(START), timeto: unix(END) },
          ],
        },
      },
    ],
    [
      "Pingdom's results",
      {
        results: checks((time, isUp) => ({
          probeid: unix(time),
          time: unix(time),
          status: isUp ? 'up' : 'down',
          responsetime: 47_000,
        })),
      },
    ],
    [
      "StatusCake's periods",
      {
        data: [
          { status: 'up', created_at: at(END) },
          { status: 'down', created_at: at(START), ended_at: at(END), duration: 1_800_000 },
        ],
        links: { self: 'https://api.example/periods' },
      },
    ],
    [
      "Healthchecks's flips",
      {
        flips: [
          { timestamp: at(END), up: 1 },
          { timestamp: at(START), up: 0 },
        ],
      },
    ],
    [
      "Checkly's results",
      checks((time, isUp) => ({
        name: 'Shop',
        hasFailures: !isUp,
        hasErrors: false,
        startedAt: at(time),
        stoppedAt: at(time),
      })),
    ],
    [
      "Gatus's events",
      {
        name: 'shop',
        key: '_shop',
        events: [
          { type: 'START', timestamp: at('00:00') },
          { type: 'HEALTHY', timestamp: at('00:00') },
          { type: 'UNHEALTHY', timestamp: at(START) },
          { type: 'HEALTHY', timestamp: at(END) },
        ],
      },
    ],
    [
      "Gatus's results",
      [
        {
          name: 'shop',
          key: '_shop',
          results: checks((time, success) => ({ status: 200, duration: 47e6, success, timestamp: at(time) })),
        },
      ],
    ],
    [
      "Zabbix's problems",
      {
        result: [
          {
            eventid: '1',
            clock: `${unix(START)}`,
            r_clock: `${unix(END)}`,
            ns: '47000',
            name: 'HTTP is down',
          },
        ],
      },
    ],
    [
      "Zabbix's events",
      {
        result: [START, END].map((time) => ({
          eventid: time,
          objectid: '7',
          clock: `${unix(time)}`,
          value: time === START ? '1' : '0',
          name: time,
        })),
      },
    ],
    [
      "PRTG's log",
      lines(
        'Date Time,Parent,Type,Object,Status,Message',
        `${at(END)},shop,HTTP,Home,Up,81 msec`,
        `${at(DURING)},shop,HTTP,Home,Notification Info,Sent`,
        `${at(START)},shop,HTTP,Home,Down,Refused`,
      ),
    ],
    [
      "Site24x7's outages",
      {
        data: {
          outage_details: [
            {
              display_name: 'Shop',
              outages: [{ start_time: at(START), end_time: at(END), duration: '30 Mins 0 Secs' }],
            },
          ],
        },
      },
    ],
    [
      "Datadog's incidents",
      {
        data: [
          {
            type: 'incidents',
            attributes: {
              created: at(DURING),
              detected: at(DURING),
              resolved: at(AFTER),
              customer_impact_start: at(START),
              customer_impact_end: at(END),
              customer_impact_duration: 1800,
              time_to_repair: 47_000,
              state: 'resolved',
            },
          },
        ],
      },
    ],
    [
      "Jira's issues",
      {
        total: 1,
        issues: [
          { key: 'OPS-1', fields: { created: at(START), resolutiondate: at(END), status: { name: 'Done' } } },
        ],
      },
    ],
    [
      "ServiceNow's incidents",
      lines(
        'opened_at,resolved_at,u_outage_start,u_outage_end,state',
        `${at(DURING)},${at(AFTER)},${at(START)},${at(END)},Closed`,
      ),
    ],
    [
      "PagerDuty's incidents",
      {
        more: false,
        incidents: [
          { urgency: 'high', status: 'resolved', created_at: at(START), last_status_change_at: at(END) },
        ],
      },
    ],
    [
      "Opsgenie's alerts",
      {
        data: [
          {
            tinyId: '1',
            status: 'closed',
            createdAt: at(START),
            updatedAt: at(AFTER),
            report: { ackTime: 47_000, closeTime: 1_800_000 },
          },
        ],
      },
    ],
    [
      "incident.io's incidents",
      {
        incidents: [
          {
            created_at: at(DURING),
            incident_status: { name: 'Closed' },
            incident_timestamp_values: Object.entries({
              'Reported at': DURING,
              'Impact started': START,
              'Resolved at': END,
            }).map(([name, time]) => ({ incident_timestamp: { name }, value: { value: at(time) } })),
          },
        ],
      },
    ],
    [
      "Instatus's incidents",
      [
        {
          name: 'Checkout',
          status: 'RESOLVED',
          impact: 'MAJOROUTAGE',
          started: at(START),
          resolved: at(END),
        },
      ],
    ],
    [
      "Grafana's annotations",
      [START, END].map((time) => ({
        alertName: 'Shop',
        prevState: time === END ? 'Alerting' : 'Normal',
        newState: time === END ? 'Normal (MissingSeries)' : 'Alerting',
        time: unix(time) * 1000,
        timeEnd: unix(time) * 1000,
      })),
    ],
    [
      "Prometheus's series",
      {
        data: {
          resultType: 'matrix',
          result: [
            {
              metric: { __name__: 'probe_success', instance: 'shop' },
              values: checks((time, isUp) => [unix(time), isUp ? '1' : '0']),
            },
          ],
        },
      },
    ],
    [
      "CloudWatch's series",
      {
        MetricDataResults: [
          {
            Id: 'm1',
            Label: 'StatusCheckFailed',
            Timestamps: checks(at),
            Values: checks((_, isUp) => Number(!isUp)),
          },
        ],
      },
    ],
    [
      "CloudWatch's alarm history",
      {
        AlarmHistoryItems: [
          { AlarmName: 'shop', Timestamp: at(END), HistorySummary: 'Alarm updated from ALARM to OK' },
          { AlarmName: 'shop', Timestamp: at(START), HistorySummary: 'Alarm updated from OK to ALARM' },
        ],
      },
    ],
  ])('%s', async (_, content) => {
    expect(await rowsOf(asFile(content))).toEqual(ONE);
    expect(await warningsOf(content)).toBe('');
  });
});
