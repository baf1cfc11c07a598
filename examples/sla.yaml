# For `nines report --sla`. It is the same object as a service's `sla` in nines.yaml.
target: 99.9
timezone: Europe/Berlin
credits: [{ below: 99.9, percent: 10 }, { below: 99, percent: 25 }]
fee: { amount: 12000, currency: EUR }
