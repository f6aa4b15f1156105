import { listSome, readRange, release } from "../../common/mod.ts";
import { attempt, diagnose, type Diagnostic, type Place, type Report } from "../../diagnostics/mod.ts";
import { EntryIndex } from "../../merge/mod.ts";
import { isContext, placeholdersIn } from "../../schema/mod.ts";
import { sniffUtf16 } from "../../xml/mod.ts";
import type { ModFile } from "../mod_folder.ts";
import { isTranslated, type PoEntry, type PoFile } from "./entry.ts";
import { parsePo } from "./parse.ts";

// deno-lint-ignore no-control-regex
const NOT_IN_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

export function isPoFile(path: string): boolean {
  return /\.po$/i.test(path);
}

/** Whether any entry's context starts as ours do. It reads no entry, as another program's file may hold what we refuse. */
function hasOurContexts(bytes: Uint8Array): boolean {
  const text = new TextDecoder(sniffUtf16(bytes) ?? "windows-1252").decode(bytes);
  return text.matchAll(/msgctxt\s*((?:"[^"\r\n]*"\s*(?:#~\s*)?)+)/g)
    .some(([, strings]) => isContext(strings.replace(/"([^"]*)"[^"]*/g, "$1")));
}

/** Reads a mod's PO file, and reports what can be told of it alone. `undefined` if it cannot be read, or is not for the game. */
export function readPo(file: ModFile, report: Report, keepsHints = false): PoFile | undefined {
  const source = file.read();
  const faults: Diagnostic[] = [];
  const po = attempt((fault) => faults.push(fault), () => parsePo(readRange(source), file.place, keepsHints));
  const isOurs = po
    ? po.entries.length === 0 || po.entries.some(({ context }) => isContext(context))
    : hasOurContexts(readRange(source));
  release(source);
  if (!isOurs) {
    const message =
      "This PO file is skipped, as none of its entries has a msgctxt that names a text of the game. " +
      'If it is meant as a translation, start from the files that "thea2mc translate" makes.';
    return void report(diagnose("unlisted-file", message, file.place, "note"));
  }
  faults.forEach(report);
  const seen = new EntryIndex<PoEntry>();
  let strays = 0;
  for (const entry of po?.entries ?? []) {
    const { context, text, translation, line, isObsolete } = entry;
    if (isObsolete) continue;
    const place = (): Place => ({ ...file.place, line });
    const first = seen.add(entry);
    if (first) {
      report(diagnose("bad-po", `This entry is also at line ${first.line}. Remove one of the two.`, place()));
    }

    if (!isTranslated(entry)) continue;
    const bad = NOT_IN_XML.exec(translation)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    if (bad) {
      report(
        diagnose(
          "bad-po",
          `This holds the character U+${bad}, which the game's files cannot. Take it out.`,
          place(),
        ),
      );
    }
    const fault = /[{<]/.test(text) || /[{<]/.test(translation) ? describePlaceholders(entry) : undefined;
    if (fault) report(diagnose("placeholder", fault, place()));
    if (!isContext(context) && strays++ === 0) {
      const message = "This entry's msgctxt does not say where its text stands, so it is not used. " +
        'Start from the files that "thea2mc translate" makes.';
      report(diagnose("bad-po", message, place(), "warning"));
    }
  }
  return po;
}

function describePlaceholders({ text, translation }: PoEntry): string | undefined {
  const extra = placeholdersIn(translation);
  const lost = placeholdersIn(text).filter((one) =>
    !extra.includes(one) || !extra.splice(extra.indexOf(one), 1)
  );
  const parts = [
    lost.length > 0 && `lacks ${listSome(lost, 4)}`,
    extra.length > 0 && `has ${listSome(extra, 4)}, which the original does not`,
  ];
  if (lost.length + extra.length === 0) return undefined;
  return `The translation ${
    parts.filter(Boolean).join(", and ")
  }. The game reads these marks, so write them as the original does.`;
}
