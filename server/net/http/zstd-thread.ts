import { answerJobs } from '../../runtime/side-thread.js';
import { decodeFrames } from './zstd-decode.js';

answerJobs(decodeFrames);
