import { InputError } from "@crsm/core";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EISDIR: "it is a folder",
  ELOOP: "its links go round in a circle",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EBADF: "it is not open for that",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "your share of the disk is used up",
  EFBIG: "it would be larger than the system allows",
  EIO: "the device reports a failure",
  ENAMETOOLONG: "the name is too long",
};

export function refuse(path: string, message: string): never {
  throw new InputError([{ place: path, message }]);
}

/** Turns the system's refusal into the user's words. Any other error passes through. */
export function refuseFor(error: unknown, path: string, action: "read" | "written"): never {
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  // Missing folders are made, so only one that takes no new files can give this to a writer.
  const cause = code === "ENOENT" && action === "written" ? "its folder takes no new files" : CAUSES[code];
  refuse(path, `cannot be ${action}: ${cause ?? code}`);
}
