import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { register } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import type { Machine } from "../src/python.ts";
import { workspace } from "./vscode.ts";

const folder = mkdtempSync(path.join(tmpdir(), "camlens-"));
after(() => rmSync(folder, { recursive: true }));
for (const minor of [9, 12]) {
  const script = `#!/bin/sh\necho '["/real/3.${minor}", [3, ${minor}]]'\n`;
  writeFileSync(path.join(folder, minor === 9 ? "python3" : "python"), script, { mode: 0o755 });
}

workspace.workspaceFolders = [{ uri: { fsPath: folder } }];
register("./vscode.ts", import.meta.url);
const { chooseLaunch } = await import("../src/launch.ts");

/** The launch on a machine whose only programs are those named. */
function launch(programs: string[], given = {}, trusted = true) {
  workspace.settings = given;
  workspace.isTrusted = trusted;
  const files = programs.map((name) => path.join(folder, name));
  const machine: Machine = {
    platform: "linux",
    home: folder,
    env: { PATH: folder },
    exists: (file) => files.includes(file),
    list: () => [],
  };
  return chooseLaunch(folder, machine);
}

test("the bundled server runs isolated, on the first Python that will do", async () => {
  const { program, args } = await launch(["python3", "python"]);
  assert.deepEqual([program, ...args], ["/real/3.12", "-I", "-S", `${folder}/launch.py`, "lsp"]);
});

test("with no Python, the message says what to do", () =>
  assert.rejects(launch([]), /needs Python 3.10 or newer, and found none\. Install it/));

test("an old Python is named", async () => {
  await assert.rejects(launch(["python3"]), /found only Python 3\.9\./);
  const named = launch(["python3", "python"], { "camlens.python": "python3" });
  await assert.rejects(named, /"python3" is Python 3\.9, not 3\.10 or newer/);
});

for (const name of ["python", "~/python", "./python", path.join(folder, "python")]) {
  test(`the Python may be given as ${name}`, async () => {
    assert.equal((await launch(["python"], { "camlens.python": name })).program, "/real/3.12");
  });
}

test("a relative path never leads into an untrusted folder", () =>
  assert.rejects(launch(["python"], { "camlens.python": "./python" }, false), /no trusted folder/));

test("a command that is not a list is refused", () =>
  assert.rejects(launch([], { "camlens.server.command": "camlens lsp" }), /a list of words/));
