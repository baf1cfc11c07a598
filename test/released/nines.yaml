# The config file of story.js. Every release has read it, so fields may be added but not changed.
alerts: { gather: 2m, notify: [ops@example.com] }
network: { deny: [192.0.2.0/24] }
retention: { checks: 2d }
services:
  - key: filed
    sla: { target: 99.95, unknown: down, maintenanceCounts: true }
    monitors:
      - {
          key: home,
          url: 'http://127.0.0.1:9/${WORD}',
          interval: 1h,
          as: [html],
          expect: [{ contains: Open }],
        }
