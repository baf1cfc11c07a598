// Once it is known which shared causes are down, all that is left fails independently.
import { isCoupled, type Pool, type System, type Unit } from '../system.js';

/** What is left of a system while the causes in `down` are down and no other is. Null if that stops it. */
export function given(system: System, down: ReadonlySet<string>): System | null {
  const left = new Map<Unit, Unit>();
  for (const unit of system.units) {
    if (!isCoupled(unit)) left.set(unit, unit);
    else if (unit.kind === 'pool') {
      const pool = poolGiven(unit, down);
      if (!pool) return null;
      left.set(unit, pool);
    } else if (down.has(unit.name)) return null;
  }
  const windows = system.windows.map((window) => ({
    ...window,
    pool: (window.pool && (left.get(window.pool) as Pool | undefined)) ?? null,
  }));
  return { units: [...left.values()], windows };
}

function poolGiven(pool: Pool, down: ReadonlySet<string>): Pool | null {
  const left = new Map<System, System | null>();
  // Copies that differed only in their place must become one object, by which the formulas know them as identical.
  const alike = new Map<string, System | null>();
  for (const copy of new Set(pool.copies)) {
    const rest = given(copy, down);
    const key = JSON.stringify(rest);
    if (!alike.has(key)) alike.set(key, rest);
    left.set(copy, alike.get(key)!);
  }
  const copies = pool.copies.flatMap((copy) => left.get(copy) ?? []);
  return copies.length < pool.needed ? null : { ...pool, copies };
}
