import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, describe, test } from "node:test";
import { candidates, findPython, type Machine } from "../src/python.ts";

describe("where to look", () => {
  test("Linux: python3, python, then versions from the newest; no relative folder", () => {
    const files = ["/bin/python3", "/bin/python", "/usr/bin/python3.12", "/bin/python3.10"];
    const others = ["python3", "venv/python3", "/bin/python3.12-config"];
    assert.deepEqual(candidates(machine("linux", ":.:venv:/bin", [...files, ...others])), files);
  });

  test("macOS: Homebrew and python.org, though neither is on PATH", () => {
    const files = [
      "/Library/Frameworks/Python.framework/Versions/3.13/bin/python3",
      "/Library/Frameworks/Python.framework/Versions/3.9/bin/python3",
      "/opt/homebrew/bin/python3",
    ];
    assert.deepEqual(candidates(machine("darwin", "/bin", files)), files);
  });

  test("macOS: Apple's python3 only when running it opens no dialog", () => {
    const files = ["/usr/bin/python3"];
    assert.deepEqual(candidates(machine("darwin", "/usr/bin", files)), []);
    const tools = [...files, "/Library/Developer/CommandLineTools"];
    assert.deepEqual(candidates(machine("darwin", "/usr/bin", tools)), files);
  });

  test("Windows: past the Store's stub, to an install off PATH and to the launcher", () => {
    const apps = "C:\\home\\AppData\\Local\\Microsoft\\WindowsApps";
    const files = [
      `${apps}\\python.exe`,
      "C:\\home\\AppData\\Local\\Programs\\Python\\Python312\\python.exe",
      "C:\\Windows\\py.exe",
    ];
    assert.deepEqual(candidates(machine("win32", `.;"C:\\Windows";${apps}`, files)), files);
  });
});

describe("which to take", { skip: process.platform === "win32" }, () => {
  const folder = mkdtempSync(path.join(tmpdir(), "camlens-"));
  after(() => rmSync(folder, { recursive: true }));
  const script = (name: string, body: string) => {
    writeFileSync(path.join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    return path.join(folder, name);
  };
  const stub = script("stub", "echo Python was not found >&2; exit 49");
  const other = script("other", "cat; echo hello");
  const old = script("old", `echo '["/old", [3, 9]]'`);
  const shim = script("shim", `echo a banner; echo '["/real", [3, 10]]'`);

  test("the first that is new enough, by its real path", async () => {
    const found = await findPython([stub, other, path.join(folder, "gone"), old, shim], folder);
    assert.deepEqual(found, { executable: "/real", version: "3.10", suitable: true });
  });

  test("one that is too old, for the message to name", async () => {
    const found = await findPython([stub, old], folder);
    assert.deepEqual(found, { executable: "/old", version: "3.9", suitable: false });
  });

  test("never a stub", async () => {
    assert.equal(await findPython([stub, other], folder), undefined);
  });
});

function machine(platform: NodeJS.Platform, PATH: string, files: string[]): Machine {
  const [home, separator] = platform === "win32" ? ["C:\\home", "\\"] : ["/home", "/"];
  const list = (folder: string) =>
    files
      .filter((file) => file.startsWith(folder + separator))
      .flatMap((file) => file.slice(folder.length + 1).split(separator, 1));
  return { platform, home, env: { PATH }, exists: (file) => files.includes(file), list };
}
