/** Terms as people write them. */
import { calculate } from "../../../model/arithmetic.js";
import { compareExact, formatExact, type Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { atMost, isNatural, scaled, valueOf, type Term } from "./term.js";
import { subterms } from "./walk.js";

/** Levels of precedence, from the loosest. */
const CLAUSE = 0;
const COMPARISON = 1;
const SUM = 2;
const PRODUCT = 3;
const POWER = 4;
const ATOM = 5;
type Text = readonly [text: string, tightness: number];

/** Terms share their parts, so spelt out in full they can be exponentially long. */
const LONGEST = 240;

export function printTerm(term: Term, nameOf: (symbol: string) => string): string {
  const texts = new Map<Term, Text>();
  const show = (part: Term, needed = CLAUSE): string => {
    const [text, tightness] = texts.get(part) ?? [formatExact(valueOf(part) ?? 0n), ATOM];
    return tightness < needed ? `(${text})` : text;
  };
  for (const each of subterms([term])) {
    const [text, tightness] = spell(each, show, nameOf);
    texts.set(each, [text.length > LONGEST ? `${text.slice(0, LONGEST)} ...` : text, tightness]);
  }
  return show(term);
}

type Show = (part: Term, needed?: number) => string;

function spell(term: Term, show: Show, nameOf: (symbol: string) => string): Text {
  const part = (index: number, needed?: number): string => show(at(term.parts, index), needed);
  switch (term.kind) {
    case "symbol":
      return [nameOf(term.name), ATOM];
    case "truth":
      return [String(term.value), ATOM];
    case "blank":
      return ["zeros", ATOM];
    case "sum":
      return spellSum(term, show);
    case "times":
    case "floor":
    case "over":
      return [`${part(0, PRODUCT)} ${{ times: "*", floor: "div", over: "/" }[term.kind]} ${part(1, POWER)}`, PRODUCT];
    case "call":
      return spellCall(term, part);
    case "equal":
      return compare(term, "=", "=", show);
    case "atMost":
      return compare(term, "<=", ">=", show);
    case "not": {
      const inner = at(term.parts, 0);
      if (inner.kind === "equal") return compare(inner, "!=", "!=", show);
      return inner.kind === "atMost" ? compare(inner, ">", "<", show) : [`not ${part(0, ATOM)}`, COMPARISON];
    }
    case "and":
    case "or":
      return [term.parts.map((each) => show(each, COMPARISON)).join(` ${term.kind} `), CLAUSE];
    case "choose": {
      const condition = at(term.parts, 0);
      const first = at(term.parts, 1);
      const second = at(term.parts, 2);
      const bySign = first.sort !== "table" && condition === isNatural(first);
      if (bySign && second === scaled(-1n, first)) return [`|${part(1)}|`, ATOM];
      if (bySign && valueOf(second) === 0n) return [`max(${part(1)}, 0)`, ATOM];
      if (first.sort !== "table" && condition === atMost(first, second)) return [`min(${part(1)}, ${part(2)})`, ATOM];
      return [`(if ${part(0)} then ${part(1)} else ${part(2)})`, ATOM];
    }
    case "select":
      return [`${part(0)}[${part(1)}]`, ATOM];
    case "store":
      return [`(${part(0)} with ${part(2)} at ${part(1)})`, ATOM];
  }
}

function spellCall(
  { name, parts }: Extract<Term, { kind: "call" }>,
  part: (index: number, needed?: number) => string,
): Text {
  const isOne = (index: number): boolean => valueOf(at(parts, index)) === 1n;
  switch (name) {
    case "gcd":
      return [`gcd(${part(0)}, ${part(1)})`, ATOM];
    case "power":
      return [`${part(0, ATOM)}^${part(1, ATOM)}`, POWER];
    case "product":
      return isOne(0) ? [`${part(1, ATOM)}!`, POWER] : [`product(${part(0)} .. ${part(1)})`, ATOM];
    case "fibonacci":
      return [`fibonacci(${part(0)})`, ATOM];
    case "digits":
      return [`digits(${isOne(1) ? part(2) : `${part(2, PRODUCT)} div ${part(1, POWER)}`}, base ${part(0)})`, ATOM];
    case "total":
    case "largest":
    case "least":
      return [`${name}(${part(1)}, ${part(0)}[${part(2)} up to before ${part(3)}])`, ATOM];
    case "binaryPlaces":
      return [`${part(0, PRODUCT)} * 2^${part(2, ATOM)} div ${part(1, POWER)}`, PRODUCT];
  }
}

/** A number goes on the right. */
function compare({ parts }: Term, relation: string, mirrored: string, show: Show): Text {
  const left = show(at(parts, 0), SUM);
  const right = show(at(parts, 1), SUM);
  return [
    valueOf(at(parts, 0)) === undefined ? `${left} ${relation} ${right}` : `${right} ${mirrored} ${left}`,
    COMPARISON,
  ];
}

function spellSum({ parts, factors, offset }: Extract<Term, { kind: "sum" }>, show: Show): Text {
  if (parts.length === 0) return [formatExact(offset), ATOM];
  const addend = (factor: Exact, part?: Term): string => {
    const negative = compareExact(factor, 0n) < 0;
    const size = formatExact(negative ? calculate("subtract", 0n, factor) : factor);
    const text = !part ? size : size === "1" ? show(part, PRODUCT) : `${size} * ${show(part, POWER)}`;
    return `${negative ? "-" : "+"} ${text}`;
  };
  const addends = [
    ...parts.map((part, index) => addend(at(factors, index), part)),
    ...(offset === 0n ? [] : [addend(offset)]),
  ];
  const positiveFirst = addends.toSorted((a, b) => Number(a.startsWith("-")) - Number(b.startsWith("-")));
  return [positiveFirst.join(" ").replace(/^\+ /, "").replace(/^- /, "-"), SUM];
}
