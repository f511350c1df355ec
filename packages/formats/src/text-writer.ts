const CHUNK = 1 << 14;

/** Collects text as UTF-8, so that a large file never exists as one string. */
export class TextWriter {
  private readonly encoder = new TextEncoder();
  private readonly chunks: Uint8Array[] = [];
  private pending = "";

  write(text: string): this {
    this.pending += text;
    if (this.pending.length > CHUNK) this.encodePending();
    return this;
  }

  finish(): Uint8Array {
    this.encodePending();
    const bytes = new Uint8Array(this.chunks.reduce((length, chunk) => length + chunk.length, 0));
    let at = 0;
    for (const chunk of this.chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }

  private encodePending(): void {
    this.chunks.push(this.encoder.encode(this.pending));
    this.pending = "";
  }
}
