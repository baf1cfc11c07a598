import { describeProblem, type Problem } from '../model/base/errors.js';

/** `document` is the JSON:API document around a body. */
type FieldPlace = 'query' | 'body' | 'document';

interface RefusalParts {
  fields?: { within: FieldPlace; problems: Problem[] };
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

  static ofFields(status: number, within: FieldPlace, problems: Problem[]): Refusal {
    return new Refusal(status, problems.map(describeProblem).join('\n'), { fields: { within, problems } });
  }
}
