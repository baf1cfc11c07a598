# Try: nines plan examples/shop-plan.yaml --set Web.replicas=2 --set Database.replicas=2
# Every number here is an assumption. Put in your own.
name: Shop
target: 99.9
fee: { amount: 12000, currency: EUR }
credits:
  - { below: 99.9, percent: 10 }
  - { below: 99, percent: 25 }
parts:
  - { name: Load balancer, availability: 99.995, mttr: 10m }
  - name: Web
    role: web
    replicas: 1
    mtbf: 90d
    mttr: 1h
    failover: 20s
    costPerMonth: 70
    maintenance:
      - { name: OS patches, perMonth: 1, duration: 10m, rolling: true }
      - { name: Releases, perMonth: 4, duration: 3m, rolling: true }
  - name: Database
    role: database
    replicas: 1
    mtbf: 180d
    mttr: 4h
    failover: 90s
    failoverSuccess: 95
    manualFailover: 30m
    costPerMonth: 260
    maintenance:
      - { name: Patches, perMonth: 1, duration: 15m, rolling: true, switchover: 30s }
  - { name: Bad release, mtbf: 180d, mttr: 15m }
