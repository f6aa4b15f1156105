import { dirname, fromFileUrl } from "@std/path";
import { once } from "./collections.ts";
import { listFolder, stampOf } from "./files.ts";

/** A release's tag is this with a `v` before it. */
export const VERSION = "1.2.0";

function stampsBelow(folder: string): string[] {
  return listFolder(folder).flatMap(({ name, isDirectory }) =>
    isDirectory ? stampsBelow(`${folder}/${name}`) : stampOf(`${folder}/${name}`)
  );
}

/** Differs between two builds of one version, so that neither trusts what the other has cached. */
export const buildId: () => string = once(() => {
  if (Deno.build.standalone) return `${VERSION} ${stampOf(Deno.execPath())}`;
  // The bundle is a plain script, which knows only the main module.
  const url = import.meta.url ?? Deno.mainModule;
  if (!url.startsWith("file:")) return `${VERSION} ${url}`;
  const file = fromFileUrl(url);
  return `${VERSION} ${file.endsWith(".ts") ? stampsBelow(dirname(dirname(file))) : stampOf(file)}`;
});
