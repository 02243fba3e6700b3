/** Living beside the OCaml Platform extension, which has hovers and errors of its own. */

import * as vscode from "vscode";
import { openSetting, tell } from "./messages.ts";

export type Features = "all" | "explanations";

export const FEATURES_SETTING = "camlens.server.features";
const PLATFORM = "ocamllabs.ocaml-platform";
const TOLD = "toldOfPlatform";

export function chooseFeatures(): Features {
  const chosen = setFeatures();
  return chosen ?? (vscode.extensions.getExtension(PLATFORM) ? "explanations" : "all");
}

/** Says once, ever, why most of camlens is off. */
export function announce(features: Features, memory: vscode.Memento): void {
  if (features === "all" || setFeatures() || memory.get(TOLD)) return;
  void memory.update(TOLD, true);
  void tell(
    "Information",
    "OCaml Platform is also enabled, so camlens adds only its explanations. " +
      `For camlens's errors, hovers and hints, disable OCaml Platform or set ${FEATURES_SETTING}.`,
    [
      { title: "Show OCaml Platform", command: "extension.open", arguments: [PLATFORM] },
      openSetting(FEATURES_SETTING),
    ],
  );
}

function setFeatures(): Features | undefined {
  const value = vscode.workspace.getConfiguration().get(FEATURES_SETTING);
  return value === "all" || value === "explanations" ? value : undefined;
}
