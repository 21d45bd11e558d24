/** An expected failure, whose message is all that the user needs to see. */
export class Failure extends Error {}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EADDRINUSE: "the address is in use",
  ECONNREFUSED: "nothing is listening there",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file stands where a folder should be",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export const codeOf = (error: unknown): string | undefined => (error as { code?: string } | undefined)?.code;

/** Why something failed, in plain words. */
export const causeOf = (error: unknown): string =>
  SYSTEM_CAUSES[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));

/** A compiler refused the user's code. `output` has its messages. */
export class CompileFailure extends Failure {
  constructor(
    message: string,
    readonly output: string,
  ) {
    super(message);
  }
}
