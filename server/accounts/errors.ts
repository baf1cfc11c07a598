import { UserError } from '../model/base/errors.js';

/** A wrong address or password: 401 from the API. */
export class SignInError extends UserError {}

/** 429 from the API. */
export class TooManyAttemptsError extends UserError {
  constructor(readonly waitSeconds: number) {
    const minutes = Math.ceil(waitSeconds / 60);
    super(`Too many attempts. Try again in ${minutes} ${minutes === 1 ? 'minute' : 'minutes'}.`);
  }
}
