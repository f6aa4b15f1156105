import { COMMANDS, type Flag, FLAGS } from "../commands/mod.ts";

export function helpText(): string[] {
  const row = (left: string, right: string): string => `  ${left.padEnd(29)} ${right}`;
  return [
    "thea2mc merges @Mod folders into Thea 2: The Shattering, and can undo it all.",
    "",
    "Usage: thea2mc [COMMAND] [FLAGS]. With no command: the menu on a terminal, otherwise compile.",
    "",
    ...Object.entries(COMMANDS).map(([name, { operands, help }]) => row(`${name} ${operands}`, help)),
    "",
    ...Object.entries<Flag>(FLAGS).map(([name, { value = "", negatable, help }]) =>
      row(`--${negatable ? "[no-]" : ""}${name} ${value}`, help)
    ),
    "",
    "GAME is the game's folder. Left out, it is found from the working folder, then from this program's.",
    "Exit status: 0 done, 1 a problem with the game or a mod, 2 a wrong call or sidecar.",
  ];
}
