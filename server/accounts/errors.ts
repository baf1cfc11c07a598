import { UserError } from '../model/base/errors.js';
import type { SignOnFailure } from '../model/api/sign-on.js';

/** A wrong address or password: 401 from the API. */
export class SignInError extends UserError {}

/** Single sign-on let nobody in. The person is told `failure`, and the log gets the message. */
export class SignOnError extends Error {
  constructor(
    readonly failure: SignOnFailure,
    message: string,
  ) {
    super(message);
  }
}

/** 429 from the API. */
export class TooManyAttemptsError extends UserError {
  constructor(readonly waitSeconds: number) {
    const minutes = Math.ceil(waitSeconds / 60);
    super(`Too many attempts. Try again in ${minutes} ${minutes === 1 ? 'minute' : 'minutes'}.`);
  }
}
