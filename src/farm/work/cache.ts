interface Entry {
  readonly bytes: number;
  /** A piece of a file. A compiled scene has none here, since it is in the tracing thread. */
  readonly piece?: Uint8Array;
  readonly onDrop?: () => void;
}

/** Files' pieces and compiled scenes, by their hashes. What was used longest ago goes first. */
export class Cache {
  private readonly entries = new Map<string, Entry>();
  bytes = 0;

  constructor(private readonly mostBytes: number) {}

  get(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry) this.set(key, entry);
    return entry;
  }

  /** The newest entry stays whatever its size, or a large scene would be read again for each task. */
  set(key: string, entry: Entry): void {
    this.delete(key);
    this.entries.set(key, entry);
    this.bytes += entry.bytes;
    for (const [oldest, { onDrop }] of this.entries) {
      if (this.bytes <= this.mostBytes || oldest === key) break;
      this.delete(oldest);
      onDrop?.();
    }
  }

  delete(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}
