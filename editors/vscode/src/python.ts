/** Finds a Python that can run the server. Nothing here depends on VS Code. */

import { execFile } from "node:child_process";
import { lstatSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

/** Keeps the working folder, PYTHONPATH and every installed package out of Python's imports. */
export const ISOLATED = ["-I", "-S"];

const OLDEST_MINOR = 10;
const PROBE = "import json, sys; print(json.dumps([sys.executable, list(sys.version_info[:2])]))";
const PROBE_TIMEOUT_MS = 15_000;

export interface Python {
  executable: string;
  version: string;
  suitable: boolean;
}

export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
  exists(file: string): boolean;
  list(folder: string): string[];
}

/** The first program that is a suitable Python; failing that, one that is too old. */
export async function findPython(programs: string[], cwd: string): Promise<Python | undefined> {
  let tooOld: Python | undefined;
  for (const program of programs) {
    const python = await probe(program, cwd);
    if (python?.suitable) return python;
    tooOld ??= python;
  }
  return tooOld;
}

/** Where a Python may be, likeliest first. */
export function candidates(machine: Machine): string[] {
  const windows = machine.platform === "win32";
  const folders = [...searchPath(machine), ...installFolders(machine)];
  const versioned = folders.flatMap(machine.list).filter((name) => /^python3\.\d\d$/.test(name));
  const names = windows ? ["python", "py", "python3"] : ["python3", "python"];
  const found = [...names, ...newestFirst(versioned)].flatMap((name) =>
    locate(name, machine, folders),
  );
  return [...new Set(found)].filter((file) => !offersAppleTools(file, machine));
}

/** Each file that a bare name may mean. Windows by itself would try the working folder too. */
export function locate(name: string, machine: Machine, folders = searchPath(machine)): string[] {
  const file = machine.platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  return folders.map((folder) => paths(machine).join(folder, file)).filter(machine.exists);
}

export function thisMachine(): Machine {
  return { platform: process.platform, home: homedir(), env: process.env, exists, list };
}

/** Only running a program tells: the Microsoft Store's stub has a Python's name and place. */
function probe(program: string, cwd: string): Promise<Python | undefined> {
  const options = { cwd, timeout: PROBE_TIMEOUT_MS, windowsHide: true };
  return new Promise<string>((resolve, reject) => {
    // Python 2 refuses -I, so it counts as no Python.
    const child = execFile(program, [...ISOLATED, "-c", PROBE], options, (error, output) =>
      error ? reject(error) : resolve(output),
    );
    child.stdin?.end();
  })
    .then((output) => {
      const [executable, [major, minor]] = JSON.parse(output.trim().split("\n").at(-1) ?? "");
      const suitable = major === 3 && minor >= OLDEST_MINOR;
      return { executable: executable || program, version: `${major}.${minor}`, suitable };
    })
    .catch(() => undefined);
}

function searchPath(machine: Machine): string[] {
  const { delimiter, isAbsolute } = paths(machine);
  const entries = (machine.env.PATH ?? "").split(delimiter);
  return entries.map((entry) => entry.replace(/^"(.*)"$/, "$1")).filter(isAbsolute);
}

/** Installers often leave PATH alone, and an editor that is already open keeps the old one. */
function installFolders(machine: Machine): string[] {
  const { join } = paths(machine);
  const { home, env } = machine;
  const under = (folder: string, pattern = /./) =>
    newestFirst(machine.list(folder))
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  const condas = ["miniconda3", "anaconda3", "miniforge3"].map((name) => join(home, name));
  if (machine.platform === "win32") {
    const local = env.LOCALAPPDATA ?? join(home, "AppData", "Local");
    return [
      ...under(join(local, "Programs", "Python")),
      ...under(join(local, "Python"), /^pythoncore/),
      ...under(env.ProgramFiles ?? "C:\\Program Files", /^Python3/),
      ...under(join(home, ".pyenv", "pyenv-win", "versions")),
      ...condas,
    ];
  }
  const frameworks = under("/Library/Frameworks/Python.framework/Versions");
  const prefixes = ["/opt/homebrew", "/usr/local", "/usr", "/opt/local", join(home, ".local")];
  const pyenv = under(join(home, ".pyenv", "versions"));
  return [...frameworks, ...prefixes, ...pyenv, ...condas].map((prefix) => join(prefix, "bin"));
}

/** Without Apple's developer tools, this python3 opens a dialog that offers to install them. */
function offersAppleTools(file: string, machine: Machine): boolean {
  const tools = ["/Library/Developer/CommandLineTools", "/Applications/Xcode.app"];
  return (
    machine.platform === "darwin" && file === "/usr/bin/python3" && !tools.some(machine.exists)
  );
}

function newestFirst(names: string[]): string[] {
  return names.toSorted((a, b) => b.localeCompare(a, "en", { numeric: true }));
}

function paths(machine: Machine): path.PlatformPath {
  return machine.platform === "win32" ? path.win32 : path.posix;
}

function exists(file: string): boolean {
  try {
    // A Python from the Microsoft Store is an alias that cannot be followed, only run.
    return lstatSync(file) !== undefined;
  } catch {
    return false;
  }
}

function list(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
