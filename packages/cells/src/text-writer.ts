const CHUNK = 1 << 16;

/** Collects text as UTF-8, so that a large file never exists as one string. */
export class TextWriter {
  private readonly encoder = new TextEncoder();
  private readonly chunks: Uint8Array[] = [];
  private chunk = new Uint8Array(CHUNK);
  private length = 0;

  write(text: string): this {
    if (this.length + 3 * text.length > this.chunk.length) this.beginChunk(3 * text.length);
    // The pieces are short and mostly ASCII, for which a call to the encoder costs more than the copying.
    const { chunk, length } = this;
    let i = 0;
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) chunk[length + i] = text.charCodeAt(i);
    this.length += i === text.length ? i : this.encoder.encodeInto(text, chunk.subarray(length)).written;
    return this;
  }

  finish(): Uint8Array {
    this.beginChunk(0);
    const bytes = new Uint8Array(this.chunks.reduce((length, chunk) => length + chunk.length, 0));
    let at = 0;
    for (const chunk of this.chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }

  private beginChunk(least: number): void {
    this.chunks.push(this.chunk.subarray(0, this.length));
    this.chunk = new Uint8Array(Math.max(CHUNK, least));
    this.length = 0;
  }
}
