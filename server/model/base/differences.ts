/** Whether two values would be stored as the same JSON, in which neither order of fields nor undefined counts. */
export function isSameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  return Array.isArray(a) === Array.isArray(b) && differingFields(a, b).length === 0;
}

export function differingFields(a: object, b: object): string[] {
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...left, ...right }).filter((name) => !isSameJson(left[name], right[name]));
}
