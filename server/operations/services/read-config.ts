import { type ConfigFile, readConfigFile } from '../../config/config-file.js';
import { monitorProblems } from '../../probe/problems.js';

/** Reads nines.yaml, and tries its selectors and certificates with the parsers that the checks will use. */
export function readConfig(path: string, variables: NodeJS.ProcessEnv): Promise<ConfigFile> {
  return readConfigFile(path, variables, monitorProblems);
}
