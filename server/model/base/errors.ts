export type FieldPath = (string | number)[];

/** One thing wrong with an input. */
export interface Problem {
  path: FieldPath;
  /** What stands there, to follow the field's name: `is "30"`, `is missing`. Empty where `hint` says it all. */
  found: string;
  /** A sentence that says what to do, fit to stand beside a form field. */
  hint: string;
  /** What a form can offer, where only the input shows that, such as a file's headers. */
  choices?: string[];
}

/** `['services', 0, 'key']` is `services[0].key`. */
export function fieldName(path: FieldPath): string {
  return path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '');
}

export function describeProblem({ path, found, hint }: Problem): string {
  const subject = fieldName(path) || 'The input';
  return found ? `${subject} ${found}. ${hint}` : `${subject}: ${hint}`;
}

/** An error whose message is written for the user. It is shown whole, with no stack trace. */
export class UserError extends Error {}

/** Bad input: exit status 2 from a command, 422 from the API. */
export class InputError extends UserError {
  constructor(
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(message);
  }

  static from(problems: Problem[]): InputError {
    return new InputError(problems.map(describeProblem).join('\n'), problems);
  }

  static at(path: FieldPath, hint: string): InputError {
    return InputError.from([{ path, found: '', hint }]);
  }
}

/** The surroundings are wrong, such as a taken port or an unreachable database: exit status 1. */
export class SetupError extends UserError {}

/** 404 from the API. */
export class NotFoundError extends UserError {}

/** The request does not fit the present state, such as a key that is taken: 409 from the API. */
export class ConflictError extends UserError {}

/** Someone else changed the thing since it was read: 412 from the API. */
export class StaleError extends UserError {}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or database error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}
