// The thread of convert-off-thread.ts.
import { type Conversion, convert, type ConvertOptions } from '../../importers/configs/convert.js';
import { InputError } from '../../model/base/errors.js';
import { monitorProblems } from '../../probe/problems.js';
import { answerJobs } from '../../runtime/side-thread.js';
import { filesAt, filesInForm, type Given } from './given-files.js';

export interface Job {
  input: { paths: string[] } | { bodyPath: string; contentType: string };
  /** For copies. The caller removes it, as this thread may be stopped at any time. */
  folder: string;
  options: ConvertOptions;
}

export type Converted = Conversion & Pick<Given, 'values'>;
export type Answer = Converted | { refusal: string };

answerJobs<Job, Answer>(async ({ input, folder, options }) => {
  try {
    const { files, values } =
      'paths' in input
        ? filesAt(input.paths, folder)
        : await filesInForm(input.bodyPath, input.contentType, folder);
    return { ...(await convert(files, options, monitorProblems)), values };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
});
