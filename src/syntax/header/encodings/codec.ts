/** What an encoding has to say about itself, for the input or for the output. */
import type { Value } from "../../../model/number.js";
import type { Failure } from "../../../model/program.js";

export interface InputCodec {
  /** Whether its directive word takes a size, as in `padded(3)`. Without one, `size` below is 0. */
  readonly sized: boolean;
  /** Whether it needs the whole input before it gives the machine any. */
  readonly readsAhead: boolean;
  /** Its clause in a translation's header. */
  describe(size: number): string;
  encode(values: Iterable<bigint>, size: number): Iterable<bigint>;
  /** How many values the user gives, if that is fixed, when the machine takes `inner`. */
  count(inner: number | undefined, size: number): number | undefined;
  /** The same encoding for a script that runs without rmx: JavaScript that re-spells the array `values`. */
  script(size: number): string;
}

export interface OutputCodec {
  /** Whether it passes values on while the machine runs, or only once it has halted. */
  readonly streams: boolean;
  /** Its clause in a translation's header. */
  readonly description: string;
  decoder(outer: Decoder): Decoder;
  /** The same decoder for a script that runs without rmx, and that words failures like this. */
  script(messages: Readonly<Record<Failure, string>>): DecoderScript;
}

/** Takes a machine's outputs as they come, and passes on what they mean as soon as that is known. */
export interface Decoder {
  write(value: Value): void;
  /** To be called once, when the machine has stopped. Gives the failure that the outputs reported, if any. */
  end(halted: boolean): Failure | undefined;
}

/** JavaScript, with what only TypeScript needs in «guillemets». */
export interface DecoderScript {
  /** An expression that wraps the sink `output` in the decoder. */
  readonly sink: string;
  /** The functions that it calls, by name. */
  readonly functions: Readonly<Record<string, string>>;
}
