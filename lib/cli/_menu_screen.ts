// The top of the menu's screen: the mods, and how the game stands.

import type { ModRow, Overview } from "../commands/mod.ts";
import { listSome, shorten, wrap } from "../common/mod.ts";
import { summaryOf } from "../diagnostics/mod.ts";
import { describeHealth, describeState, safeLine } from "../report/mod.ts";

/** The lines that the question below it needs, with room for a few entries. */
const QUESTION_ROWS = 10;

/** At most `rows` less the question's. Where the mods do not all fit, those that need attention are shown. */
export function renderScreen(
  shown: Overview,
  { columns, rows }: { columns: number; rows: number },
): string[] {
  const { mods, nativeMods, oldExports, root, result } = shown;
  const clashing = nativeMods.filter(({ health }) => health === "clashing").map(({ title }) => `"${title}"`);
  const notes = [
    ...wrap(describeState(shown).sentence, columns - 1).slice(0, 3),
    ...clashing.length > 0 ? [`Combine stops Workshop mods undoing others: ${listSome(clashing, 3)}`] : [],
    ...oldExports.slice(0, 1).map(({ name, changed }) =>
      `${listSome(changed, 2)} changed since ${name} was made. Combine again.`
    ),
  ];
  const room = Math.max(10, rows - QUESTION_ROWS - notes.length - 1);
  const urgency = ({ isOn, health }: ModRow): number =>
    isOn ? ["broken", "clashing", "fine"].indexOf(health) : 3;
  const listed = new Set(
    mods.length <= room ? mods : mods.toSorted((a, b) => urgency(a) - urgency(b)).slice(0, room - 1),
  );
  const width = Math.min(26, Math.max(0, ...mods.map(({ name }) => name.length)));
  const lines = mods.flatMap((mod, index) => {
    const why = mod.isOn && mod.fault ? `: ${summaryOf(mod.fault)}` : mod.offersDiff ? ", whole copies" : "";
    return listed.has(mod)
      ? `${String(index + 1).padStart(3)}. ${shorten(mod.name, width).padEnd(width)}  ${
        describeHealth(mod)
      }${why}`
      : [];
  });
  const game = result.root ?? root;
  return [
    `Game: ${game.length > columns - 7 ? `…${game.slice(8 - columns)}` : game}`,
    ...lines,
    ...listed.size < mods.length ? [`     and ${mods.length - listed.size} more`] : [],
    ...notes,
  ].map((line) => shorten(safeLine(line), columns - 1));
}
