import type { Undo } from "../commands/mod.ts";
import { type Code, type Diagnostic, fail, isError, summaryOf } from "../diagnostics/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { formatPlace } from "../report/mod.ts";
import type { Notice } from "./_action.ts";

/** What the page has to tell or to ask. */
export class Notices {
  readonly all = new Map<number, Notice>();
  #next = 0;

  add(notice: Notice): void {
    this.all.set(this.#next++, notice);
  }

  /** Says what a command came to. Returns whether it worked. */
  tell(result: Result, text?: string, undo?: Undo): boolean {
    const error = result.diagnostics.find(isError);
    const choices = undo &&
      [{ label: "Undo", run: async () => void this.tell(await undo(), "That is undone.") }];
    if (error) this.fail(error);
    else if (text) this.add({ text, choices });
    return !error;
  }

  fail(error: Diagnostic): void {
    this.add({
      text: [summaryOf(error), error.file && `(${formatPlace(error)})`].filter(Boolean).join(" "),
      tone: "error",
    });
  }

  /** Asks before something is taken away. */
  confirm(title: string, text: string, ...choices: NonNullable<Notice["choices"]>): void {
    this.add({ title, text, choices, tone: "question" });
  }

  async answer(id: number, index: number | undefined): Promise<void> {
    const notice = this.all.get(id);
    const choice = notice?.choices?.[index ?? -1];
    this.all.delete(id);
    if (choice) await choice.run();
    else notice?.onDismiss?.();
  }

  /** All but the questions about downloads, which hold a file. */
  clear(): void {
    for (const [id, { onDismiss }] of this.all) if (!onDismiss) this.all.delete(id);
  }
}

export function failOutOfDate(): never {
  fail("not-found", "That has changed meanwhile. Have another look, and try again.");
}

/** The warnings of a result, and those of its notes that a player should not miss. */
export function remarksOn({ diagnostics }: Result): string[] {
  const told: Code[] = [
    "scripts",
    "not-installed",
    "older-version",
    "other-version",
    "not-shared",
    "already-installed",
  ];
  return diagnostics.filter(({ code, severity }) => told.includes(code) || severity === "warning").slice(0, 6)
    .map(summaryOf);
}
