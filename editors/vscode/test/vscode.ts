/** What launch.ts uses of VS Code. Registered as a hook, this file also answers to "vscode". */

import type { ResolveHook } from "node:module";

export const Uri = { parse: String };

export const workspace = {
  settings: {} as Record<string, unknown>,
  isTrusted: true,
  workspaceFolders: [] as { uri: { fsPath: string } }[],
  getConfiguration: () => ({ get: (name: string): unknown => workspace.settings[name] }),
};

export const resolve: ResolveHook = (name, context, next) =>
  next(name === "vscode" ? import.meta.url : name, context);
