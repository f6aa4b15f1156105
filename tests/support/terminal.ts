import { scratch } from "./files.ts";
import { onPath, PLAIN, PROGRAM } from "./program.ts";

/** util-linux's `script` gives the program a real pseudo-terminal. Other systems' differ. */
export const HAS_PTY = Deno.build.os === "linux" && onPath("script") !== undefined;
export const KEY = { enter: "\r", down: "\x1b[B", up: "\x1b[A", space: " ", escape: "\x03" };

const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Starts the program on a terminal, lets `play` use it, and returns its exit status and all that it showed. */
export async function onTerminal(
  { args = [], cwd = scratch(), env = {}, size = [200, 50], program = [Deno.execPath(), ...PROGRAM] },
  play,
) {
  const home = Deno.env.get("HOME");
  const child = new Deno.Command("script", {
    args: [
      "-qefc",
      `stty cols ${size[0]} rows ${size[1]}; exec ${[...program, ...args].map(quote).join(" ")}`,
      "/dev/null",
    ],
    cwd,
    // A home of its own keeps it from finding a real game.
    env: {
      ...PLAIN,
      SHELL: "/bin/sh",
      TERM: "xterm",
      NO_COLOR: "",
      DENO_DIR: Deno.env.get("DENO_DIR") ?? `${Deno.env.get("XDG_CACHE_HOME") ?? `${home}/.cache`}/deno`,
      HOME: scratch(),
      XDG_DATA_HOME: "",
      ...env,
    },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const keyboard = child.stdin.getWriter();
  const screen = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const watchdog = setTimeout(() => child.kill("SIGKILL"), 60_000);
  let raw = "";
  let seen = 0;
  const plain = () => raw.replace(new RegExp("\x1b".concat("\\[[0-9;?]*[A-Za-z]"), "g"), "");
  const readMore = async () => {
    const { value, done } = await screen.read();
    raw += value ?? "";
    return !done;
  };
  const type = (keys) => keyboard.write(new TextEncoder().encode(keys));
  const terminal = {
    /** Waits for text that comes after what was last waited for. */
    async see(text) {
      while (!plain().includes(text, seen)) {
        if (!await readMore()) throw new Error(`never saw "${text}" in:\n${plain()}`);
      }
      seen = plain().indexOf(text, seen) + text.length;
    },
    async answer(question, ...keys) {
      await terminal.see(question);
      await terminal.see("└");
      await type(keys.join(""));
      // Each key redraws the question, so go on from its answered form.
      while (!/[◇■]/.test(plain().slice(seen)) && await readMore());
      seen += Math.max(0, plain().slice(seen).search(/[◇■]/)) + question.length;
    },
    /** Moves down to the entry that starts with `label`, and takes it. */
    async choose(question, label) {
      await terminal.see(question);
      for (let moves = 0;; moves++) {
        await terminal.see("● ");
        const from = seen;
        await terminal.see("└");
        if (plain().startsWith(label, from)) break;
        if (moves > 30) throw new Error(`there is no entry "${label}" in:\n${plain()}`);
        await type(KEY.down);
      }
      await type(KEY.enter);
      await terminal.see("◇");
      await terminal.see(label);
    },
    /** All that it has shown. */
    text: plain,
    type,
  };
  try {
    await play(terminal);
    while (await readMore());
    return { code: (await child.status).code, raw, text: plain() };
  } finally {
    clearTimeout(watchdog);
    await keyboard.close().catch(() => {});
    await screen.cancel();
    await child.status;
  }
}
