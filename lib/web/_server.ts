// The server can write to the game, so it answers only this computer, and only with the run's token.

import * as v from "valibot";
import { Uploads } from "../backup/mod.ts";
import { type SettingsOptions, watchHome } from "../commands/mod.ts";
import { decoder, encoder, fileName, parseJson, tidyPath } from "../common/mod.ts";
import { locateRoot } from "../game/mod.ts";
import { INSTALL_LIMITS } from "../mods/mod.ts";
import { Action, parseView, type Reply, type View } from "./_action.ts";
import { Session } from "./_session.ts";
import { renderShell } from "./views/frame.tsx";

export interface ManagerOptions extends SettingsOptions {
  /** How long it waits for the page to come back, as after a reload, before it ends. */
  graceMs?: number;
}

/** A running manager. */
export interface Manager {
  /** The page's address, token and all. */
  url: string;
  /** Settles once it has ended. */
  finished: Promise<void>;
  close(): Promise<void>;
}

const HOST = "127.0.0.1";
/** How long it waits for the page to be opened at all. */
const FIRST_VISIT_MS = 15 * 60_000;
const MAX_REQUEST = 1024 * 1024;

const HEADERS = {
  "cache-control": "no-store",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
  "cross-origin-resource-policy": "same-origin",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
};

function answer(
  body: BodyInit | null,
  type: string,
  status = 200,
  more: Record<string, string> = {},
): Response {
  return new Response(body, { status, headers: { ...HEADERS, "content-type": type, ...more } });
}

function refuse(status: number, text: string): Response {
  return answer(text, "text/plain; charset=utf-8", status);
}

/** Takes as long for a near miss as for a wild guess. */
function isSameSecret(given: string, secret: string): boolean {
  return [...secret].reduce(
    (differs, letter, i) => differs | letter.charCodeAt(0) ^ given.charCodeAt(i),
    given.length ^ secret.length,
  ) === 0;
}

/** The body, unless it is longer than `limit`. */
async function readBody(request: Request, limit: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  if (Number(request.headers.get("content-length")) > limit) return undefined;
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if ((size += chunk.length) > limit) return undefined;
    chunks.push(chunk);
  }
  return await new Blob(chunks).bytes();
}

/** Starts the manager page. It ends by itself soon after the page is closed. Throws a `Problem` if there is no game. */
export async function ui({ game, config, graceMs = 4000 }: ManagerOptions = {}): Promise<Manager> {
  const token = crypto.getRandomValues(new Uint8Array(24)).toHex();
  const uploads = new Uploads();
  const session = new Session({ game: locateRoot(game), config }, token, uploads);
  const page = await renderShell();
  const watchers = new Set<() => void>();
  const listeners = new Set<(stamp: string) => void>();
  const stopWatching = watchHome(session.state.where.game, config, () =>
    session.idle().then(() => {
      session.state.noteChange();
      const stamp = session.state.stamp();
      for (const tell of listeners) tell(stamp);
    }));
  let timer: ReturnType<typeof setTimeout> | undefined;
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> =>
    closing ??= session.idle().then(() => {
      stopWatching();
      for (const end of [...watchers]) end();
      clearTimeout(timer);
      return server.shutdown().finally(() => uploads.close());
    });
  const closeIfUnwatched = (after: number): void => {
    clearTimeout(timer);
    if (watchers.size === 0 && !closing) timer = setTimeout(close, after);
  };

  /** Stays open for as long as the page is. Only writing to it shows that the page has gone. */
  const watch = (): Response => {
    let leave = (): void => {};
    const stream = new ReadableStream<Uint8Array>({
      start(controller) {
        const pulse = setInterval(() => controller.enqueue(encoder.encode(":\n\n")), 500);
        const tell = (stamp: string): void => controller.enqueue(encoder.encode(`data: ${stamp}\n\n`));
        listeners.add(tell);
        const end = (): void => {
          leave();
          controller.close();
        };
        leave = () => {
          clearInterval(pulse);
          listeners.delete(tell);
          watchers.delete(end);
          closeIfUnwatched(graceMs);
        };
        watchers.add(end);
        clearTimeout(timer);
      },
      cancel: () => leave(),
    });
    return answer(stream, "text/event-stream");
  };

  /** One line of JSON for each step of the work, and the new page last. */
  const respondTo = (action: Action, view: View): Response => {
    let isOpen = true;
    const stream = new ReadableStream<Uint8Array>({
      async start(controller) {
        const send = (reply: Reply): void =>
          void (isOpen && controller.enqueue(encoder.encode(JSON.stringify(reply) + "\n")));
        send(await session.run(action, view, send));
        if (isOpen) controller.close();
      },
      cancel: () => void (isOpen = false),
    });
    return answer(stream, "application/x-ndjson");
  };

  const handle = async (request: Request): Promise<Response> => {
    const own = `${HOST}:${server.addr.port}`;
    const { headers, method } = request;
    if (headers.get("host") !== own || (headers.get("origin") ?? `http://${own}`) !== `http://${own}`) {
      return refuse(403, "This page answers only itself.");
    }
    const { pathname, searchParams } = new URL(request.url);
    if (!isSameSecret(headers.get("x-token") ?? searchParams.get("token") ?? "", token)) {
      return refuse(403, "Open the whole address that thea2mc printed.");
    }
    const view = parseView(searchParams.get("view") ?? "");
    switch (`${method} ${pathname}`) {
      case "GET /":
        closeIfUnwatched(FIRST_VISIT_MS);
        return answer(page.html, "text/html; charset=utf-8", 200, {
          "content-security-policy": `${page.policy}; frame-ancestors 'none'`,
        });
      case "GET /watch":
        return watch();
      case "GET /picture": {
        const picture = session.picture(Number(searchParams.get("mod")));
        return picture ? answer(picture.bytes, picture.type) : refuse(404, "There is no such picture.");
      }
      case "GET /shared": {
        const { shared } = session.actions;
        return shared
          ? answer(Deno.openSync(shared).readable, "application/zip")
          : refuse(404, "Nothing has been shared.");
      }
      case "POST /add": {
        const { totalSize } = INSTALL_LIMITS;
        const file = !(Number(headers.get("content-length")) > totalSize) &&
          await uploads.save(request.body, totalSize);
        const name = fileName(tidyPath(searchParams.get("name") ?? "")) || "Mod.zip";
        return file
          ? respondTo({ do: "upload", name, file, isFirst: !searchParams.has("more") }, view)
          : refuse(413, "This is too large to be a mod.");
      }
      case "POST /do": {
        const { success, output } = v.safeParse(
          Action,
          parseJson(decoder.decode(await readBody(request, MAX_REQUEST))),
        );
        return success ? respondTo(output, view) : refuse(400, "That request was not understood.");
      }
      default:
        return refuse(404, "There is nothing here.");
    }
  };

  const onError = (): Response => refuse(400, "That request was not understood.");
  const server = Deno.serve({ hostname: HOST, port: 0, onListen() {}, onError }, handle);
  closeIfUnwatched(FIRST_VISIT_MS);
  return { url: `http://${HOST}:${server.addr.port}/?token=${token}`, finished: server.finished, close };
}
