# Nested parts: two copies of a whole region, and two payment providers of which either will do.
# Every number here is an assumption. Put in your own.
name: Two regions
target: 99.95
currency: EUR
parts:
  - { name: DNS, availability: 99.999, mttr: 30m }
  - name: Region
    replicas: 2
    failover: 2m
    failoverSuccess: 90
    parts:
      - { name: Web, role: web, replicas: 2, mtbf: 60d, mttr: 1h, failover: 15s, costPerMonth: 70 }
      - { name: Database, role: database, mtbf: 120d, mttr: 3h, costPerMonth: 260 }
  - name: Payments
    failover: 1m
    anyOf:
      - { name: Main provider, availability: 99.95 }
      - { name: Fallback provider, availability: 99.5 }
