import { describeProblem, type Problem } from '../model/errors.js';

interface RefusalParts {
  /** The fields at fault, and whether they are in the body or in the query. */
  fields?: { within: 'body' | 'query'; problems: Problem[] };
  headers?: Record<string, string>;
  /** Further members of the problem document. */
  members?: Record<string, unknown>;
}

/** An answer with an error status. Its message is the `detail` that the caller reads. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly parts: RefusalParts = {},
  ) {
    super(detail);
  }

  static ofQuery(problems: Problem[]): Refusal {
    return new Refusal(400, problems.map(describeProblem).join('\n'), {
      fields: { within: 'query', problems },
    });
  }
}
