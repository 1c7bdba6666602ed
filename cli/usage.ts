import { HostError } from '../engines/kit/errors'

/** The command was called wrongly: exit status 2. */
export class UsageError extends Error {}

/** A file on the command line that cannot be read or written makes it a wrong call. */
export function asUsage<T>(useFile: () => T): T {
  try {
    return useFile()
  } catch (error) {
    throw error instanceof HostError ? new UsageError(error.message) : error
  }
}
