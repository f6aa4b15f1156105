import { diagnose } from "../diagnostics/mod.ts";
import type { Check } from "./check.ts";

/** The game is reported to fail on a database file of its own mod format that has a declaration. */
export const nativeDeclarations: Check = {
  name: "native-declarations",
  patch({ prolog, place }, { isNative, isDatabase }, report) {
    if (!isNative || !isDatabase || !prolog.declaration) return;
    const message =
      'The game is reported to fail on a <DB> file that starts with "<?xml … ?>". Remove that line.';
    report(diagnose("db-declaration", message, { ...place, line: 1 }));
  },
};
