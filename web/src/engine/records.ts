// Builds objects from the calls of bridge/record.h.
import type {
  Diagnostic,
  Exhibit,
  Frame,
  Outcome,
  ProofStep,
  SourceSymbol,
  Value,
} from "./protocol";

interface Fields {
  diagnostic: Omit<Diagnostic, "notes" | "exhibits">;
  note: { text: string };
  exhibit: Exhibit;
  loaded: { ok: boolean; typed: boolean };
  symbol: SourceSymbol;
  source: { text: string };
  proofStep: ProofStep;
  rules: { dot: string };
  frame: Frame;
  value: Value;
  ended: Omit<Outcome, "value" | "diagnostics">;
}

type Kind = keyof Fields;
type AnyRecord = { [K in Kind]: { kind: K; fields: Fields[K] } }[Kind];

/** The records of one call. */
export class Answer {
  constructor(private readonly records: AnyRecord[]) {}

  all<K extends Kind>(kind: K): Fields[K][] {
    return this.records.filter((r) => r.kind === kind).map((r) => r.fields as Fields[K]);
  }

  first<K extends Kind>(kind: K): Fields[K] | undefined {
    return this.all(kind)[0];
  }

  get diagnostics(): Diagnostic[] {
    const found: Diagnostic[] = [];
    for (const record of this.records) {
      if (record.kind === "diagnostic") {
        found.push({ ...record.fields, notes: [], exhibits: [] });
      } else if (record.kind === "note") {
        found.at(-1)?.notes.push(record.fields.text);
      } else if (record.kind === "exhibit") {
        found.at(-1)?.exhibits.push(record.fields);
      }
    }
    return found;
  }
}

export class Records {
  private kind = "";
  private fields: Record<string, string | number | boolean> = {};
  private decoder = Records.newDecoder();
  private closed: AnyRecord[] = [];

  /** Frames are passed on at once, since the call that makes them may never return. */
  constructor(private readonly streamFrame: (frame: Frame) => void) {}

  private static newDecoder(): TextDecoder {
    return new TextDecoder("utf-8", { ignoreBOM: true });
  }

  during(call: () => void): Answer {
    this.closed = [];
    call();
    return new Answer(this.closed);
  }

  open(kind: string): void {
    this.kind = kind;
    this.fields = {};
    this.decoder = Records.newDecoder();
  }

  /** A piece may end inside a character, which the field's next piece completes. */
  write(field: string, bytes: Uint8Array): void {
    const text = this.decoder.decode(bytes, { stream: true });
    this.fields[field] = String(this.fields[field] ?? "") + text;
  }

  set(field: string, value: number | boolean): void {
    this.fields[field] = value;
  }

  close(): void {
    const record = { kind: this.kind, fields: this.fields } as unknown as AnyRecord;
    if (record.kind === "frame") {
      this.streamFrame(record.fields);
    } else {
      this.closed.push(record);
    }
  }
}
