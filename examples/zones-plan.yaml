# The shop in three zones. A zone that fails stops every copy in it at once.
# Try: nines plan examples/zones-plan.yaml --set "Database.across=Zone A, Zone B" --brief brief.pdf
# Every number here is an assumption. Put in your own.
name: Shop in three zones
target: 99.95
fee: { amount: 12000, currency: EUR }
credits:
  - { below: 99.95, percent: 10 }
  - { below: 99, percent: 25 }
shared:
  - { name: Zone A, mtbf: 1y, mttr: 4h }
  - { name: Zone B, mtbf: 1y, mttr: 4h }
  - { name: Zone C, mtbf: 1y, mttr: 4h }
parts:
  - { name: Load balancer, availability: 99.995, mttr: 10m }
  - name: Web
    role: web
    replicas: 3
    across: [Zone A, Zone B, Zone C]
    mtbf: 90d
    mttr: 1h
    failover: 20s
    costPerMonth: 70
    maintenance:
      - { name: OS patches, perMonth: 1, duration: 10m, rolling: true }
      - { name: Releases, perMonth: 4, duration: 3m, rolling: true }
  - name: Database
    role: database
    replicas: 3
    needed: 2
    across: [Zone A, Zone B, Zone C]
    mtbf: 180d
    mttr: 4h
    failover: 90s
    failoverSuccess: 95
    manualFailover: 30m
    costPerMonth: 260
    maintenance:
      - { name: Patches, perMonth: 1, duration: 15m, rolling: true, switchover: 30s }
  - { name: Search, mtbf: 30d, mttr: 1h, affects: 10 }
  - { name: Bad release, mtbf: 180d, mttr: 15m }
