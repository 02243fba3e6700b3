import * as vscode from "vscode";
import { type Failure, openSetting, SHOW_LOG } from "./messages.ts";
import { FEATURES_SETTING, type Features } from "./platform.ts";
import { OCAML } from "./protocol.ts";

const { Information, Error: Broken } = vscode.LanguageStatusSeverity;

/** The entry behind the `{}` in the status bar. */
export class Status {
  private readonly item = vscode.languages.createLanguageStatusItem("camlens", OCAML);

  constructor() {
    this.item.name = "camlens";
    this.item.text = "camlens";
  }

  starting(): void {
    this.show({ detail: "starting", severity: Information, command: SHOW_LOG, busy: true });
  }

  running(description: string, features: Features): void {
    const all = features === "all";
    const detail = all ? `running on ${description}` : "explanations only";
    const command = all ? SHOW_LOG : openSetting(FEATURES_SETTING);
    this.show({ detail, severity: Information, command, busy: false });
  }

  failed(failure: Failure): void {
    const command = failure.remedies[0];
    this.show({ detail: "not running", severity: Broken, command, busy: false });
  }

  dispose(): void {
    this.item.dispose();
  }

  private show(state: Partial<vscode.LanguageStatusItem>): void {
    Object.assign(this.item, state);
  }
}
