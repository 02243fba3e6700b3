import assert from "node:assert/strict";
import { test } from "node:test";
import { follow } from "../src/spans.ts";

const CASES: [string, number, number, string, string][] = [
  ["before", 0, 1, "xyz", "cde"],
  ["just before", 2, 0, "x", "cde"],
  ["after", 5, 1, "", "cde"],
  ["inside", 3, 1, "xy", "cxye"],
  ["over the start", 1, 2, "x", "xde"],
  ["over the end", 4, 2, "x", "cdx"],
  ["over all of it", 0, 7, "", ""],
];

for (const [where, rangeOffset, rangeLength, text, expected] of CASES) {
  test(`a span follows an edit ${where}`, () => {
    const before = "abcdefg";
    const after = before.slice(0, rangeOffset) + text + before.slice(rangeOffset + rangeLength);
    const { start, end } = follow({ start: 2, end: 5 }, { rangeOffset, rangeLength, text });
    assert.equal(after.slice(start, end), expected);
  });
}
