# yaml-language-server: $schema=http://127.0.0.1:9999/api/v1/nines.schema.json
# Try it with: SHOP_TOKEN=… DATABASE_PASSWORD=… nines serve --config examples/nines.yaml

alerts:
  gather: 1m
  notify: [ops@example.com] # for services that name no one

services:
  # The least that a service needs.
  - key: website
    sla: { target: 99.5 }
    monitors:
      - { key: home, url: 'https://www.example.com/', as: [html] }

  - key: shop
    name: Shop API
    tags: [customers, europe]
    public: true
    notify: [shop-team@example.com]
    sla:
      target: ${SHOP_TARGET:-99.9}
      period: month
      timezone: Europe/Berlin
      minimumOutage: 1m
      maintenance:
        - { cron: '0 2 * * 0', duration: 1h }
      credits:
        - { below: 99.9, percent: 10 }
        - { below: 99, percent: 25 }
      fee: { amount: 12000, currency: EUR }
    monitors:
      - key: products
        url: https://shop.example.com/api/products
        interval: 30s
        auth:
          bearer: ${SHOP_TOKEN}
        as:
          - xml
          - csv
          - type: json
            expect: [{ jsonPath: '$.items[0].stock', atLeast: 1 }]
      - key: database
        url: postgres://db.example.com:5432/shop
        auth:
          basic:
            username: nines
            password: ${DATABASE_PASSWORD}

  - key: invoicing
    name: Invoicing
    sla:
      target: 99
      timezone: America/New_York
      hours: { days: [mon, tue, wed, thu, fri], from: '09:00', to: '17:00', holidays: [2026-12-25] }
    monitors:
      - key: hourly-run
        heartbeat: { every: 1h, grace: 10m }
