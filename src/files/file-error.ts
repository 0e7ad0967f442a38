import { RequestError } from "../base/errors.ts";

/** The file as a whole cannot be read, and trying again will not help. One bad row is a reject instead. */
export class FileError extends RequestError {
  override name = "FileError";
}
