// Diagnostics as a player needs them: one for each mod and cause, with what it means for the game.

import type { Overview } from "../../commands/mod.ts";
import { getOrCreate } from "../../common/mod.ts";
import {
  CATALOGUE,
  type Code,
  type Diagnostic,
  type Fix,
  type Severity,
  summaryOf,
} from "../../diagnostics/mod.ts";
import { worstFirst } from "../../report/mod.ts";

export interface GroupedProblem {
  mod?: string;
  code: Code;
  severity: Severity;
  diagnostics: Diagnostic[];
  /** Otherwise only the mod's author can act on it, or nobody need. */
  needsPlayer: boolean;
  /** The one to offer. */
  fix?: Fix;
}

/** The fixes that the page can make, by their buttons. Of several, the first here is offered, as it takes least away. */
export const FIX_LABELS: Partial<Record<Fix["do"], string>> = {
  "install": "Install it",
  "use-as-text": "Take only its words",
  "use-as-copies": "Apply only its edits",
  "switch-on": "Switch it on",
  "switch-off": "Switch it off",
  "reset-options": "Use the default",
  "back-up-anew": "I have verified them: back them up anew…",
};

const PART_IS_LOST = "A part of it does nothing, or not what its author meant.";
const MAY_BREAK = "It names something that the game does not have. The game may stall or misbehave there.";
const GUESSED = "It can be read in two ways, and thea2mc took the likelier one.";
const OLD = "It was made for an older game, and may undo a part of an update.";

/** For codes whose messages are written for authors. */
const MEANINGS: Partial<Record<Code, string>> = {
  "ambiguous": GUESSED,
  "replaced-item": GUESSED,
  "pasted-record": GUESSED,
  "broken-reference": MAY_BREAK,
  "broken-event": MAY_BREAK,
  "broken-link": "A choice in one of its stories leads nowhere, so that story may get stuck.",
  "unknown-class": MAY_BREAK,
  "unknown-property": MAY_BREAK,
  "missing-property": "Something that it adds is incomplete. The game may stall as it starts.",
  "bad-value": "It has a value that the game cannot read. The game may stall as it starts.",
  "missing-text": "Some of its names or texts are missing, so the game shows a code there.",
  "placeholder": "Some of its texts may lack a colour, an icon or a number.",
  "mass-removal": "It deletes much of a game file, which may not be meant.",
  "outdated-copy": OLD,
  "translation-changes-logic":
    "It is a translation, but also changes how stories go. It may undo a part of an update.",
  "whole-copy": "It is made of whole game files, so it sets back what mods above it change.",
  "changed-outside": "The game's files have changed since the last compile. Play asks what to do about it.",
  "encoding-guessed": "Some of its letters may show wrongly.",
};

export function meaningFor({ code, severity, diagnostics: [first] }: GroupedProblem): string {
  if (CATALOGUE[code].reader === "player") return MEANINGS[code] ?? summaryOf(first);
  if (severity === "error") return "It has a fault that only its author can put right, and cannot be loaded.";
  return MEANINGS[code] ?? (severity === "note" ? "A remark for its author." : PART_IS_LOST);
}

const known = new WeakMap<Overview, GroupedProblem[]>();

/** The worst first. */
export function problemsOf(shown: Overview): GroupedProblem[] {
  return getOrCreate(known, shown, () => {
    const listed = worstFirst(shown.result.diagnostics.filter(({ conflict }) => !conflict));
    // Each misplaced zip, say, has a fix of its own.
    const keyOf = ({ mod, code, fixes }: Diagnostic): string => `${mod} ${code} ${fixes?.[0].target}`;
    const groups = [...Map.groupBy(listed, keyOf).values()].map((diagnostics): GroupedProblem => {
      const [{ mod, code, severity, fixes = [] }] = diagnostics;
      const fix = Object.keys(FIX_LABELS).flatMap((kind) => fixes.filter((one) => one.do === kind))[0];
      const canAct = fix !== undefined || fixes.some((one) => one.do === "combine" || one.do === "capture");
      return {
        mod,
        code,
        severity,
        diagnostics,
        fix,
        needsPlayer: severity === "error" ||
          (CATALOGUE[code].reader === "player" && (severity === "warning" || canAct)),
      };
    });
    // For a translation, its words alone are the safe reading, and that settles the others too.
    const translations = new Set(groups.filter(({ fix }) => fix?.do === "use-as-text").map(({ mod }) => mod));
    return groups.filter(({ mod, code }) =>
      !(translations.has(mod) && (code === "whole-copy" || code === "outdated-copy"))
    );
  });
}
