/** Collects text as UTF-8, so that a large file never exists as one string, nor its rows as many. */
export class TextWriter {
  private readonly encoder = new TextEncoder();
  private bytes = new Uint8Array(1024);
  private length = 0;

  write(text: string): this {
    const { length } = this;
    // UTF-8 takes at most three bytes for each unit of a string.
    if (length + 3 * text.length > this.bytes.length) this.grow(length + 3 * text.length);
    const { bytes } = this;
    let all = 0;
    for (let i = 0; i < text.length; i++) all |= bytes[length + i] = text.charCodeAt(i);
    this.length += all < 0x80 ? text.length : this.encoder.encodeInto(text, bytes.subarray(length)).written;
    return this;
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  private grow(needed: number): void {
    const grown = new Uint8Array(2 * needed);
    grown.set(this.bytes.subarray(0, this.length));
    this.bytes = grown;
  }
}
