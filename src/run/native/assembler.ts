/** As much of WebAssembly's binary format as one function over an imported memory needs. It takes only numbers. */

const TYPE = { i32: 0x7f, i64: 0x7e, f64: 0x7c } as const;
export type Type = keyof typeof TYPE;

// prettier-ignore
const OPCODES = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, end: 0x0b, br: 0x0c, br_if: 0x0d, drop: 0x1a, select: 0x1b,
  "local.get": 0x20, "local.set": 0x21, "local.tee": 0x22,
  "i32.load": 0x28, "i64.load": 0x29, "f64.load": 0x2b, "i32.store": 0x36, "i64.store": 0x37, "f64.store": 0x39,
  "i32.const": 0x41, "i64.const": 0x42, "f64.const": 0x44,
  "i32.eqz": 0x45, "i32.eq": 0x46, "i32.lt_s": 0x48, "i32.add": 0x6a, "i32.sub": 0x6b,
  "i32.and": 0x71, "i32.or": 0x72, "i32.shl": 0x74, "i32.shr_u": 0x76,
  "i64.eq": 0x51, "i64.ne": 0x52, "i64.lt_s": 0x53, "i64.lt_u": 0x54, "i64.gt_s": 0x55, "i64.gt_u": 0x56,
  "i64.le_s": 0x57, "i64.ge_s": 0x59,
  "i64.add": 0x7c, "i64.sub": 0x7d, "i64.mul": 0x7e,
  "i64.div_s": 0x7f, "i64.div_u": 0x80, "i64.rem_s": 0x81, "i64.rem_u": 0x82, "i64.or": 0x84, "i64.xor": 0x85,
  "f64.eq": 0x61, "f64.ne": 0x62, "f64.lt": 0x63, "f64.gt": 0x64, "f64.le": 0x65, "f64.ge": 0x66,
  "f64.abs": 0x99, "f64.trunc": 0x9d, "f64.add": 0xa0, "f64.sub": 0xa1, "f64.mul": 0xa2, "f64.div": 0xa3,
  "i32.wrap_i64": 0xa7, "i32.trunc_f64_s": 0xaa, "f32.demote_f64": 0xb6,
  "f64.convert_i32_s": 0xb7, "f64.convert_i64_s": 0xb9, "f64.promote_f32": 0xbb,
  "i64.reinterpret_f64": 0xbd, "f64.reinterpret_i64": 0xbf,
} as const;
export type Opcode = keyof typeof OPCODES;

/** Instructions in postfix order. A number is a byte of an immediate. */
export type Code = Opcode | number | readonly Code[];

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: bigint): number[] {
  const low = Number(value & 0x7fn);
  return value >= -64n && value < 64n ? [low] : [low | 0x80, ...signed(value >> 7n)];
}

export const i32 = (value: number): Code => ["i32.const", signed(BigInt(value))];
export const i64 = (value: bigint): Code => ["i64.const", signed(BigInt.asIntN(64, value))];

export function f64(value: number): Code {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value, true);
  return ["f64.const", [...bytes]];
}

/** A local or a fixed place in memory. */
export interface Holder {
  readonly get: Code;
  set(value: Code): Code;
}

export function inMemory(type: Type, offset: number, base: Code = i32(0)): Holder {
  const immediates = [type === "i32" ? 2 : 3, unsigned(offset)];
  return { get: [base, `${type}.load`, immediates], set: (value) => [base, value, `${type}.store`, immediates] };
}

const NO_RESULT = 0x40;

export class Assembler {
  private readonly body: number[] = [];
  private readonly locals: Type[] = [];
  /** The open blocks and loops, outermost first. */
  private readonly labels: (string | undefined)[] = [];

  emit(...code: Code[]): void {
    flatten(code, this.body);
  }

  local(type: Type): Holder {
    const index = unsigned(this.locals.push(type) - 1);
    return { get: ["local.get", index], set: (value) => [value, "local.set", index] };
  }

  /** Computes a value now, and gives the code that fetches it. */
  keep(type: Type, ...value: Code[]): Code {
    const local = this.local(type);
    this.emit(local.set(value));
    return local.get;
  }

  nest(kind: "block" | "loop" | "if", label: string | undefined, inside: () => void, result?: Type): void {
    this.emit(kind, result ? TYPE[result] : NO_RESULT);
    this.labels.push(label);
    inside();
    this.labels.pop();
    this.emit("end");
  }

  when(condition: Code, inside: () => void): void {
    this.emit(condition);
    this.nest("if", undefined, inside);
  }

  /** The immediate of a branch from here. */
  to(label: string): Code {
    return unsigned(this.labels.length - 1 - this.labels.lastIndexOf(label));
  }

  /** A module that imports `m.m`, a memory, and exports `f`, which takes nothing and gives an i32. */
  module(): Uint8Array {
    const sized = (code: Code): Code => {
      const bytes = flatten(code, []);
      return [unsigned(bytes.length), bytes];
    };
    const m = sized(0x6d);
    const f = sized(0x66);
    const locals = [unsigned(this.locals.length), this.locals.map((type) => [1, TYPE[type]])];
    const sections = {
      preamble: [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      types: [1, sized([1, 0x60, 0, 1, TYPE.i32])],
      imports: [2, sized([1, m, m, 2, 0, 1])],
      functions: [3, sized([1, 0])],
      exports: [7, sized([1, f, 0, 0])],
      code: [10, sized([1, sized([locals, this.body, "end"])])],
    };
    return Uint8Array.from(flatten(Object.values(sections), []));
  }
}

function flatten(code: Code, into: number[]): number[] {
  if (typeof code === "object") for (const part of code) flatten(part, into);
  else into.push(typeof code === "number" ? code : OPCODES[code]);
  return into;
}
