const MIN_CHARACTERS = 4;

/** Whether two names differ in case and separators only, or in one letter that is added, lost, changed or swapped. */
export function isOneTypoApart(typed: string, known: string): boolean {
  const [a, b] = [typed, known].map((name) => name.toLowerCase().replace(/[\s_-]/g, '')) as [string, string];
  if (a === b) return true;
  if (Math.max(a.length, b.length) < MIN_CHARACTERS) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const restMatches = (skipA: number, skipB: number): boolean =>
    a.slice(same + skipA) === b.slice(same + skipB);
  const isSwapped = a[same] === b[same + 1] && a[same + 1] === b[same] && restMatches(2, 2);
  return isSwapped || restMatches(1, 1) || restMatches(1, 0) || restMatches(0, 1);
}
