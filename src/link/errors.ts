import { Failure } from "../diagnostics/failure.ts";

export type BusFault =
  | "port"
  | "timeout"
  | "checksum"
  | "refused"
  | "unknown-command"
  | "failed"
  | "restarted"
  | "stale"
  | "fingerprint"
  | "bad-response";

/** A call failed on the link. */
export class BusError extends Failure {
  constructor(
    readonly fault: BusFault,
    message: string,
    /** Whether the command can have reached its code. */
    readonly mayHaveRun = false,
  ) {
    super(message);
  }
}
