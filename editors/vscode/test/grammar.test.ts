import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

/** Code, a part of it, and the start of the scope that all of this part must have. */
const CASES: [string, string, string][] = [
  ["(* a (* b *) c *) x", " c ", "comment.block"],
  ["(* a (* b *) c *) let", "let", "keyword.other"],
  ['(* "*)" c *) 1', " c ", "comment.block"],
  ["(* {a|*)|a} + *) 1", " + ", "comment.block"],
  ["(* '\"' it's *) 1", "1", "constant.numeric"],
  ["(* a\n+ + *) 1", "+ + ", "comment.block"],
  ["(**) 1", "1", "constant.numeric"],
  ["(*) + *)", ") + ", "comment.block"],
  ["(** + *)", " + ", "comment.block.documentation"],
  ["( * ) 1", "*", "keyword.operator"],
  ['"(*" 1', "1", "constant.numeric"],
  ['"a\\"b"', '\\"', "constant.character.escape"],
  ['"\\u{1F42B}"', "\\u{1F42B}", "constant.character.escape"],
  ['"a\\q"', "\\q", "invalid.illegal"],
  ['"is %5.2f%!"', "%5.2f", "constant.other.placeholder"],
  ['"a\nlet" 1', "let", "string.quoted.double"],
  ['{id|"|} let|id} 1', '"|} let', "string.quoted.other"],
  ["{|a|} 1", "1", "constant.numeric"],
  ["'\"' 1", "1", "constant.numeric"],
  ["f '\\'' 1", "'\\''", "string.quoted.single"],
  ["'a'..'z'", "'z'", "string.quoted.single"],
  ["'a -> 'b", "'a", "entity.name.type.parameter"],
  ["f x' 'c'", "x'", "source"],
  ["f x1", "x1", "source"],
  ["f 1_000.5e-3", "1_000.5e-3", "constant.numeric"],
  ["f 0xFFL 0b1_0", "0xFFL", "constant.numeric"],
  ["f 0xFFL 0b1_0", "0b1_0", "constant.numeric"],
  ["f letter", "letter", "source"],
  ["f outlet g x", "g", "source"],
  ["f in'", "in'", "source"],
  ["if a then b", "then", "keyword.control"],
  ["a mod b", "mod", "keyword.operator"],
  ["a |> f", "|>", "keyword.operator"],
  ["let* x = y", "let*", "keyword.other"],
  ["let rec go n = n", "go", "entity.name.function"],
  ["let rec go n = n", "rec", "keyword.other"],
  ["let rec ones = 1", "ones", "source"],
  ["let record x = 1", "record", "entity.name.function"],
  ["and odd (n : int) = n", "odd", "entity.name.function"],
  ["let f = function", "f", "entity.name.function"],
  ["let size = funny", "size", "source"],
  ["let open List in", "open", "keyword.other"],
  ["let open List in", "List", "entity.name.namespace"],
  ["type ('k, 'v) map = A", "map", "entity.name.type"],
  ["type 'a tree = Leaf", "'a", "entity.name.type.parameter"],
  ["type 'a tree = Leaf", "Leaf", "variable.other.enummember"],
  ["module type S = sig", "S", "entity.name.namespace"],
  ["List.map f", "List", "entity.name.namespace"],
  ["f ~by:1", "~by", "variable.parameter"],
  ["x : int list", "list", "support.type"],
  ["f ()", "()", "constant.language"],
  ["[@@deriving show]", "@@deriving", "entity.other.attribute-name"],
  ['#use "a.ml";;', "#use", "keyword.control.directive"],
];

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => {
    const { grammars } = JSON.parse(readFileSync("package.json", "utf8")).contributes;
    const { path } = grammars.find((each: { scopeName: string }) => each.scopeName === scope);
    return textmate.parseRawGrammar(readFileSync(path, "utf8"), path);
  },
});

for (const [code, part, scope] of CASES) {
  test(`${JSON.stringify(part)} in ${JSON.stringify(code)} is ${scope}`, async () => {
    const found = await scopeOf(part, code, "source.ocaml");
    assert.ok(found?.startsWith(scope), `it is ${found}`);
  });
}

test("an interface has the same colours", async () => {
  const found = await scopeOf("push", "val push : 'a -> unit", "source.ocaml.interface");
  assert.equal(found, "entity.name.function.ocaml");
});

/** The scope that every character of the part has, if they agree. */
async function scopeOf(part: string, code: string, language: string) {
  const grammar = await registry.loadGrammar(language);
  assert.ok(grammar);
  let state = textmate.INITIAL;
  const scopes = code.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const at = (index: number) => tokens.findLast((token) => token.startIndex <= index);
    return Array.from({ length: line.length + 1 }, (_, index) => at(index)?.scopes.at(-1));
  });
  const start = code.indexOf(part);
  const found = new Set(scopes.slice(start, start + part.length));
  return found.size === 1 ? [...found][0] : `a mix of ${[...found]}`;
}
