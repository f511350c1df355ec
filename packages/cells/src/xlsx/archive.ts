import { refuseFile } from "../refusal.js";
import { megabytes, TABLE_LIMITS } from "../source.js";

/** Signatures, sizes and offsets of fields, from the zip specification (APPNOTE 6.3). */
const ZIP = {
  end: { signature: 0x06054b50, size: 22, count: 10, directory: 16 },
  locator64: { signature: 0x07064b50, size: 20, end: 8 },
  end64: { count: 32, directory: 48 },
  entry: { size: 46, method: 10, crc: 16, packed: 20, unpacked: 24, lengths: 28, file: 42 },
  file: { size: 30, lengths: 26 },
};
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
/** Deflate expands a thousandfold at most, so a piece of this size cannot overshoot its claim by much. */
const PIECE = 16_384;

/** The parts of a zip archive, each unpacked piece by piece when it is asked for. */
export class Archive {
  /** Where each part's entry stands in the archive's directory. */
  private readonly entries = new Map<string, number>();
  private readonly view: DataView;
  private unpacked = 0;

  constructor(
    readonly name: string,
    private readonly data: Uint8Array,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    const { count, directory } = this.findDirectory();
    for (let at = directory, i = 0; i < count; i++) {
      const [path, extra, comment] = [0, 2, 4].map((field) => this.number(at + ZIP.entry.lengths + field, 2));
      const from = at + ZIP.entry.size;
      this.entries.set(pathKey(new TextDecoder().decode(data.subarray(from, from + path))), at);
      at = from + path + extra + comment;
    }
  }

  has(path: string): boolean {
    return this.entries.has(pathKey(path));
  }

  /** The size that a part claims counts towards the limit, and the part is held to it. */
  async *read(path: string): AsyncGenerator<Uint8Array> {
    const at = this.entries.get(pathKey(path)) ?? this.refuseDamaged();
    const [unpacked, packed, file] = this.sizesOf(at);
    this.checkSize((this.unpacked += unpacked));
    const method = this.number(at + ZIP.entry.method, 2);
    if (method !== STORED && method !== DEFLATED) this.refuseDamaged();

    const lengths = file + ZIP.file.lengths;
    const from = file + ZIP.file.size + this.number(lengths, 2) + this.number(lengths + 2, 2);
    const pieces = piecesOf(this.data.subarray(from, from + packed));
    const checksum = this.number(at + ZIP.entry.crc, 4);
    let left = unpacked;
    for await (const piece of method === STORED ? pieces : this.inflate(pieces, checksum, unpacked)) {
      if ((left -= piece.length) < 0) this.refuseDamaged();
      yield piece;
    }
  }

  refuseDamaged(): never {
    const message = "this workbook is damaged; open it in a spreadsheet program and save it again as .xlsx or CSV";
    refuseFile("damaged-workbook", this.name, message);
  }

  /** Wrapped as gzip, the data has its checksum and size checked by the platform's decompressor. */
  private async *inflate(pieces: Uint8Array[], checksum: number, size: number): AsyncGenerator<Uint8Array> {
    const trailer = new DataView(new ArrayBuffer(8));
    trailer.setUint32(0, checksum, true);
    trailer.setUint32(4, size, true);
    const queue = [GZIP_HEADER, ...pieces, new Uint8Array(trailer.buffer)].reverse();
    const reader = new ReadableStream<BufferSource>({
      pull: (stream) => (queue.length > 0 ? stream.enqueue(queue.pop() as BufferSource) : stream.close()),
    })
      .pipeThrough<Uint8Array>(new DecompressionStream("gzip"))
      .getReader();
    try {
      for (;;) {
        const { done, value } = await reader.read().catch(() => this.refuseDamaged());
        if (done) return;
        yield value;
      }
    } finally {
      // This stops the work if the caller gave up. A stream that failed only repeats its error, which is reported above.
      await reader.cancel().catch(() => undefined);
    }
  }

  private findDirectory(): { count: number; directory: number } {
    let end = this.data.length - ZIP.end.size;
    while (this.number(end, 4) !== ZIP.end.signature) end--;
    const locator = end - ZIP.locator64.size;
    if (this.number(locator, 4) !== ZIP.locator64.signature) {
      return { count: this.number(end + ZIP.end.count, 2), directory: this.number(end + ZIP.end.directory, 4) };
    }
    const end64 = this.number(locator + ZIP.locator64.end, 8);
    return { count: this.number(end64 + ZIP.end64.count, 8), directory: this.number(end64 + ZIP.end64.directory, 8) };
  }

  /** An entry's unpacked size, packed size and place. Writers that stream put them in the extra field with id 1. */
  private sizesOf(at: number): number[] {
    let extra = at + ZIP.entry.size + this.number(at + ZIP.entry.lengths, 2);
    const sizes = [ZIP.entry.unpacked, ZIP.entry.packed, ZIP.entry.file].map((field) => this.number(at + field, 4));
    if (!sizes.includes(IN_ZIP64)) return sizes;
    while (this.number(extra, 2) !== 1) extra += 4 + this.number(extra + 2, 2);
    let taken = 0;
    return sizes.map((size) => (size === IN_ZIP64 ? this.number(extra + 4 + 8 * taken++, 8) : size));
  }

  private number(at: number, bytes: 2 | 4 | 8): number {
    if (at < 0 || at + bytes > this.data.length) this.refuseDamaged();
    if (bytes === 8) return Number(this.view.getBigUint64(at, true));
    return bytes === 4 ? this.view.getUint32(at, true) : this.view.getUint16(at, true);
  }

  private checkSize(size: number): void {
    const limit = TABLE_LIMITS.unpackedBytes;
    if (size > limit)
      refuseFile("too-large", this.name, `unpacks to more than ${megabytes(limit)}, which is the limit; use CSV`);
  }
}

/** Writers differ in letter case, slashes and the escaping of spaces, and Excel overlooks it all. */
function pathKey(path: string): string {
  return path.replaceAll("\\", "/").replace(/^\//, "").replaceAll("%20", " ").toLowerCase();
}

function piecesOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / PIECE) }, (_, i) => bytes.subarray(i * PIECE, (i + 1) * PIECE));
}
