export class TimeLimitError extends Error {}

/** Gives up waiting for `work` after a while. The work is not stopped, so it must be safe to finish late. */
export function withTimeLimit<Result>(work: Promise<Result>, limitMs: number, what: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new TimeLimitError(`${what} took more than ${limitMs / 1000} s.`));
    const timer = setTimeout(giveUp, limitMs);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
