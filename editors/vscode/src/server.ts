import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { Connection } from "./connection.ts";
import { chooseLaunch, LAUNCH_SETTINGS, type Launch } from "./launch.ts";
import { Failure, RETRY, SHOW_LOG, tell } from "./messages.ts";
import { announce, chooseFeatures, FEATURES_SETTING } from "./platform.ts";
import { thisMachine } from "./python.ts";
import { Status } from "./status.ts";

const MOST_CRASHES = 3;
const CRASH_MEMORY_MS = 3 * 60_000;

/** Keeps one server running as the settings ask, or says in one message why there is none. */
export class Server {
  private readonly context: vscode.ExtensionContext;
  private readonly log: vscode.LogOutputChannel;
  private readonly status = new Status();
  private features = chooseFeatures();
  private connection: Connection | undefined;
  private starting: Promise<void> = Promise.resolve();
  /** Counts starts and stops, so that a start can tell that a later one has overtaken it. */
  private turn = 0;
  private crashes: number[] = [];

  constructor(context: vscode.ExtensionContext, log: vscode.LogOutputChannel) {
    this.context = context;
    this.log = log;
    context.subscriptions.push(
      this.status,
      vscode.workspace.onDidChangeConfiguration((change) => {
        const names = [...LAUNCH_SETTINGS, FEATURES_SETTING];
        if (names.some((name) => change.affectsConfiguration(name))) void this.restart();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.extensions.onDidChange(() => {
        if (chooseFeatures() !== this.features) void this.restart();
      }),
    );
  }

  /** The client, once any start under way is over. A user's command gets a reason if none. */
  async client(): Promise<LanguageClient> {
    await this.starting;
    if (this.connection?.client.isRunning()) return this.connection.client;
    throw new Failure("The camlens server is not running.", [RETRY, SHOW_LOG]);
  }

  restart(): Promise<void> {
    this.crashes = [];
    return this.start();
  }

  async stop(): Promise<void> {
    const connection = this.connection;
    this.turn += 1;
    this.connection = undefined;
    await connection?.stop();
  }

  private start(): Promise<void> {
    const stopped = this.stop();
    const turn = this.turn;
    this.features = chooseFeatures();
    this.status.starting();
    const limited = this.features === "explanations";
    void vscode.commands.executeCommand("setContext", "camlens.explanationsOnly", limited);
    this.starting = stopped
      .then(() => chooseLaunch(this.context.asAbsolutePath("dist/server"), thisMachine()))
      .then((launch) => (turn === this.turn ? this.connect(launch, turn) : undefined))
      .catch((error) => (turn === this.turn ? this.fail(error) : undefined));
    return this.starting;
  }

  private async connect(launch: Launch, turn: number): Promise<void> {
    const connection = new Connection(launch, this.features, this.log);
    this.connection = connection;
    const problem = await connection.start();
    if (turn !== this.turn) return;
    if (problem) throw launch.failure(problem);
    this.status.running(launch.description, this.features);
    announce(this.features, this.context.globalState);
    void connection.ended.then((reason) => turn === this.turn && this.recover(launch, reason));
  }

  private recover(launch: Launch, reason: string): void {
    this.log.error(`The server ${reason}.`);
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_MEMORY_MS), now];
    if (this.crashes.length < MOST_CRASHES) void this.start();
    else this.fail(launch.failure(`keeps stopping: it last ${reason}`));
  }

  private fail(error: Error): void {
    const failure =
      error instanceof Failure ? error : new Failure(`camlens cannot run: ${error}`, [SHOW_LOG]);
    void this.stop();
    this.log.error(failure.message);
    this.status.failed(failure);
    void tell("Error", failure.message, failure.remedies);
  }
}
