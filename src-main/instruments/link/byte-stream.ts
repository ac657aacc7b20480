export interface StreamListener {
  onData(bytes: Buffer): void;
  /** The other end has gone. It may be called more than once. */
  onLost(): void;
}

/** A serial port, a socket or the virtual analyser. */
export interface ByteStream {
  /** A failure arrives as `onLost`. */
  write(bytes: Buffer): void;
  /** Sends what was written, then lets go. It never fails and never waits for long. */
  close(): Promise<void>;
}

export type OpenStream = (listener: StreamListener) => Promise<ByteStream>;
