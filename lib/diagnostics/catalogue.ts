// Every diagnostic code. docs/diagnostics.md says what each means, and a test holds the two together.

/** An error stops the run. A warning may be a mistake. A note is for information. */
export type Severity = "error" | "warning" | "note";

export type Trait =
  /** As an error, it gives exit status 2. */
  | "wrong-call"
  /** It tells of something that one run did or saw, so a cached run does not repeat it. */
  | "event"
  /** It cannot be judged from facts, which hold none of the game's values. */
  | "needs-values"
  /** What is missing may be in a required mod that is not at hand. */
  | "may-be-required"
  /** A record that one side of a conflict removes can cause it, so it does not stop `prefer`. */
  | "may-follow-conflict"
  /** A long list never sums it up. */
  | "always-listed";

interface Entry<S extends Severity = Severity> {
  /** The usual one first. */
  severities: S[];
  /** Who can act on it. */
  reader: "player" | "author";
  traits: Trait[];
}

function entryFor(reader: Entry["reader"]) {
  return <S extends Severity>(severity: S | S[], ...traits: Trait[]): Entry<S> => ({
    severities: Array.isArray(severity) ? severity : [severity],
    reader,
    traits,
  });
}

const player = entryFor("player");
const author = entryFor("author");

export const CATALOGUE = {
  // The call
  "usage": player("error", "wrong-call"),
  "sidecar": player("error", "wrong-call"),
  "unknown-mod": player("error", "wrong-call"),
  "native-mod": player(["error", "note"], "wrong-call"),
  "bad-output": player("error", "wrong-call"),
  "exists": player("error", "wrong-call"),
  "not-found": player("error"),
  "warnings": player("error"),
  "launch": player("error"),
  "unknown-disabled": player("note"),
  "mod-left-out": player(["warning", "note"]),
  "no-prototypes": author("warning"),
  "unknown-id": author("error"),
  "no-conflicts": player("note"),
  "bad-facts": author("error"),
  // The game
  "game-not-found": player("error"),
  "missing-index": player("error"),
  "missing-file": player(["error", "warning"]),
  "index-entry": author("warning"),
  "broken-prototype": author("warning"),
  // Mods' folders
  "unlisted-file": author(["warning", "note"]),
  "empty-mod": player("warning"),
  "nested-mod": player("warning"),
  "zipped-mod": player(["warning", "note"]),
  "misplaced-mod": player("warning"),
  "unsafe-path": player("error"),
  "scripts": player("note", "always-listed"),
  "bad-manifest": author(["error", "warning"]),
  "mod-json": author(["error", "warning"]),
  "case-twins": author("warning"),
  "broken-link-to-mod": player("warning"),
  "double-extension": player("warning"),
  // Installing and order
  "bad-zip": player("error"),
  "not-a-zip": player("error"),
  "already-installed": player("note"),
  "older-version": player(["error", "note"]),
  "not-sure": player("error"),
  "variants": player("error"),
  "not-installed": player("note", "always-listed"),
  "lapsed-choice": player("warning"),
  "cannot-remove": player("error"),
  "duplicate-mod": player("warning"),
  "same-mod": player("warning"),
  "missing-mod": player(["error", "warning"]),
  "incompatible-mods": player(["error", "warning"]),
  "order-circle": player("error"),
  "native-clash": player("note", "event"),
  // Options, profiles and sharing
  "unknown-option": author("error"),
  "option-in-text": author("warning"),
  "bad-option": player("error", "wrong-call"),
  "option-reset": player("warning"),
  "option-undone": player("warning"),
  "unknown-profile": player("error", "wrong-call"),
  "story-ids-change": player("warning"),
  "bad-set": player("error"),
  "other-version": player("note"),
  "not-shared": player("note"),
  "games-differ": player("warning"),
  "needs-export": player("warning", "event"),
  // XML
  "xml-syntax": author("error"),
  "doctype": author("error"),
  "encoding": author("error"),
  "encoding-guessed": author("warning"),
  "too-large": author("error"),
  "too-deep": author("error"),
  "bad-name": author("error"),
  // Merging
  "conflict": player("warning"),
  "no-match": author(["warning", "error"], "needs-values", "may-follow-conflict"),
  "ambiguous": author("warning", "needs-values"),
  "superseded": author("warning"),
  "lost-value": author("warning", "needs-values"),
  "remove-root": author("error"),
  "root-mismatch": author("warning"),
  "replaced-item": author(["warning", "note"], "needs-values"),
  "doubled-item": author("warning", "needs-values"),
  "similar-attribute": author("warning", "needs-values"),
  "pasted-record": author("warning", "needs-values"),
  "other-file": author("note"),
  "late-definition": author("note"),
  "renumbered": player(["note", "warning"]),
  "renumbered-elsewhere": player("warning"),
  // Patch attributes
  "unknown-param": author(["warning", "error"]),
  "unused-param": author("warning", "needs-values"),
  "bad-param": author("error"),
  "bad-math": author("error"),
  "likely-sum": author("warning"),
  "missing-source": author("error", "may-be-required", "may-follow-conflict"),
  "doubtful-condition": author("warning"),
  // Whole copies
  "whole-copy": player("note", "needs-values"),
  "mass-removal": author("warning"),
  "outdated-copy": player("warning"),
  "translation-changes-logic": player("warning", "needs-values", "always-listed"),
  "undoes-update": player("warning"),
  "made-before-update": player("note"),
  "base-lost": player("warning", "event"),
  // Translations
  "bad-po": author(["error", "warning"]),
  "placeholder": author("warning"),
  "translation-outdated": player("note"),
  "not-translated": author(["warning", "note"]),
  // Checks
  "broken-reference": author("warning", "may-be-required"),
  "unknown-property": author("warning"),
  "bad-value": author("warning"),
  "doubled-property": author("warning"),
  "unknown-class": author("warning", "may-be-required"),
  "missing-property": author("warning", "may-be-required"),
  "broken-event": author("warning", "may-be-required"),
  "broken-link": author("warning", "may-be-required"),
  "untyped-node": author("warning", "may-be-required"),
  "dead-end": author("warning"),
  "stray-text": author("warning"),
  "missing-text": author("warning", "may-be-required"),
  "duplicate-id": author("warning"),
  "similar-record": author("warning"),
  "similar-file": author("warning"),
  "similar-key": author("warning"),
  "misplaced-root": author("warning"),
  "changed-class": author("warning"),
  "replaced-library": author("warning"),
  "db-declaration": author("warning"),
  "unknown-module": author("warning"),
  // Outside changes
  "game-updated": player("note", "event"),
  "changed-outside": player(["error", "warning"]),
  "adopted": player("note", "event"),
  "adopted-damaged": player("warning", "event"),
  "adopted-modded": player("warning", "event"),
  "discarded": player("note", "event"),
  "displaced": player("note", "event"),
  "update-undone": player("note", "event"),
  "no-update": player("error"),
  "maybe-compiled": player("warning", "event"),
  // The backup
  "legacy-backup": player("note", "event"),
  "interrupted": player(["error", "warning"]),
  "recovered": player("note", "event"),
  "busy": player("error"),
  "changed-meanwhile": player("error"),
  "manifest-newer": player("error"),
  "manifest-damaged": player("error"),
  "backup-damaged": player("error"),
  "backup-lost": player("error"),
  "journal-damaged": player("error"),
  // Capture and export
  "cannot-capture": author("error"),
  "nothing-to-capture": author("error"),
  "not-captured": author(["warning", "note"]),
  "guessed-copy": author("warning"),
  "no-mods": player("error"),
  "cannot-export": player("error"),
  "not-exported": player("warning"),
  "name-clash": player("warning"),
  "restore-first": player("warning"),
  "shifted-choices": player("warning", "event"),
  "export-order": player("warning"),
  "old-export": player(["warning", "note"], "event"),
  // The system
  "io": player("error"),
  "internal": player("error"),
};

export type Code = keyof typeof CATALOGUE;
export type SeverityOf<C extends Code> = typeof CATALOGUE[C]["severities"][number];

export function hasTrait({ code }: { code: Code }, trait: Trait): boolean {
  return CATALOGUE[code].traits.includes(trait);
}
