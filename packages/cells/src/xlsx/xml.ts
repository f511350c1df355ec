import { Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import type { Archive } from "./archive.js";

/** The attributes of the element that has just opened. */
export interface Attributes {
  get(name: string): string | undefined;
}

/** Names come without their namespace prefix, which each writer chooses for itself. */
export interface XmlHandler {
  open?(name: string, attributes: Attributes, parent: string): void;
  /** `text` is the content of an element that has no children. */
  close?(name: string, text: string, parent: string): void;
  readonly shortcut?: Shortcut;
}

/**
 * Lets a handler take a run of elements that are all spelt in one usual way, which is several times as quick. It is
 * asked only where the parser stands between two tags, so never in a comment or a value.
 */
export interface Shortcut {
  readonly opening: string;
  /** Returns where the run ends. */
  take(text: string, from: number, parent: string): number;
}

/** Streams a part of a workbook through the handler. */
export async function readXml(archive: Archive, path: string, handler: XmlHandler): Promise<void> {
  const parser = new XmlParser(handler, () => archive.refuseDamaged());
  let decoder: TextDecoder | undefined;
  for await (const bytes of archive.read(path)) {
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: true });
    } catch {
      archive.refuseDamaged();
    }
    parser.write(text);
  }
  parser.end();
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

/** Makes elements of the tokenizer's offsets. It builds no object for one, as a large sheet has millions. */
class XmlParser implements TokenizerCallbacks, Attributes {
  private readonly tokenizer = new Tokenizer({ xmlMode: true }, this);
  /** The text from `offset` on. What lies before `used` is not needed again. */
  private buffer = "";
  private offset = 0;
  private used = 0;
  private tagEnd = -1;

  private readonly elements = [""];
  private readonly names: string[] = [];
  private readonly values: string[] = [];
  private count = 0;
  private text = "";
  private hasRoot = false;

  constructor(
    private readonly handler: XmlHandler,
    private readonly fail: () => never,
  ) {}

  write(text: string): void {
    const { shortcut } = this.handler;
    for (let at = 0; at < text.length;) {
      if (shortcut && this.tagEnd === this.offset + this.buffer.length)
        at = shortcut.take(text, at, this.elements[this.elements.length - 1]);
      const next = shortcut ? text.indexOf(shortcut.opening, at + 1) : -1;
      this.tokenize(text.slice(at, (at = next < 0 ? text.length : next)));
    }
  }

  private tokenize(text: string): void {
    this.buffer = this.buffer.slice(this.used - this.offset) + text;
    this.offset = this.used;
    this.tokenizer.write(text);
  }

  end(): void {
    this.tokenizer.end();
  }

  get(name: string): string | undefined {
    for (let i = 0; i < this.count; i++) if (this.names[i] === name) return this.values[i];
    return undefined;
  }

  onopentagname(from: number, to: number): void {
    this.elements.push(this.localName(from, to));
    this.count = 0;
  }

  onattribname(from: number, to: number): void {
    this.names[this.count] = this.localName(from, to);
    this.values[this.count] = "";
  }

  onattribdata(from: number, to: number): void {
    this.values[this.count] += this.take(from, to);
  }

  onattribentity(codePoint: number): void {
    this.values[this.count] += String.fromCodePoint(codePoint);
  }

  onattribend(): void {
    this.count++;
  }

  onopentagend(last: number): void {
    const { elements } = this;
    this.tagEnd = last + 1;
    this.text = "";
    this.hasRoot = true;
    this.handler.open?.(elements[elements.length - 1], this, elements[elements.length - 2]);
  }

  onselfclosingtag(last: number): void {
    this.onopentagend(last);
    this.close();
  }

  onclosetag(from: number, to: number): void {
    const { elements } = this;
    if (elements.length === 1 || this.localName(from, to) !== elements[elements.length - 1]) this.fail();
    this.tagEnd = to + 1;
    this.close();
  }

  ontext(from: number, to: number): void {
    this.text += this.take(from, to);
  }

  ontextentity(codePoint: number): void {
    this.text += String.fromCodePoint(codePoint);
  }

  oncdata(from: number, to: number, closing: number): void {
    this.ontext(from, to - closing);
  }

  /** A workbook has no document type, and the entities that one defines would be left unexpanded. */
  ondeclaration(): void {
    this.fail();
  }

  oncomment(_: number, to: number): void {
    this.used = to;
  }

  onprocessinginstruction(_: number, to: number): void {
    this.used = to;
  }

  onend(): void {
    if (this.elements.length > 1 || !this.hasRoot) this.fail();
  }

  private close(): void {
    const { elements } = this;
    const name = elements.pop() as string;
    this.handler.close?.(name, this.text, elements[elements.length - 1]);
    this.text = "";
  }

  private localName(from: number, to: number): string {
    const name = this.take(from, to);
    return name.length < 3 ? name : name.slice(name.indexOf(":") + 1);
  }

  private take(from: number, to: number): string {
    this.used = to;
    return this.buffer.slice(from - this.offset, to - this.offset);
  }
}
