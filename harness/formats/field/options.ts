export interface ReadOptions {
  /** Called before a file that holds results is read, parts included. It may throw. */
  onFile?(path: string): void;
  /** Called with a doubt that does not stop the reading. The message names the file. */
  onWarning?(message: string): void;
}
