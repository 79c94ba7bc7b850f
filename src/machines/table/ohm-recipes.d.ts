// Ohm exports `makeRecipe` for precompiled grammars, but leaves it out of its types.
import "ohm-js";

declare module "ohm-js" {
  export function makeRecipe(recipe: unknown): Grammar;
}
