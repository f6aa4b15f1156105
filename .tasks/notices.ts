// The licences of the packages that the program holds.

import { join } from "@std/path";
import { listFolder } from "../lib/common/mod.ts";
import { deno, stop } from "./_shared.ts";

/** The part of `deno info --json` that says which packages are used. */
interface Graph {
  modules: { npmPackage?: string }[];
  npmPackages: Record<string, { name: string; version: string; dependencies: string[]; localPath: string }>;
}

const RUNTIME = `The Deno runtime
Copyright the Deno authors. MIT license. With V8 and other parts under their own licenses:
https://github.com/denoland/deno/blob/main/LICENSE.md`;

function licenceIn(folder: string): string {
  const file = listFolder(folder).find(({ name }) => /^(licen[cs]e|copying)/i.test(name));
  if (file) return Deno.readTextFileSync(join(folder, file.name)).trim();
  const { license, description } = JSON.parse(Deno.readTextFileSync(join(folder, "package.json")));
  return license ? `${description}\nLicense: ${license}` : stop(`${folder} names no license.`);
}

/** The text of a release's `THIRD-PARTY-NOTICES.txt`. */
export function notices(): string {
  const { success, stdout, stderr } = deno(["info", "--json", "main.ts"]);
  const { modules, npmPackages }: Graph = success ? JSON.parse(stdout) : stop(stderr);
  const used = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of used) npmPackages[id].dependencies.forEach((other) => used.add(other));
  const parts = [...used].sort().map((id) => {
    const { name, version, localPath } = npmPackages[id];
    return `${name} ${version}\n\n${licenceIn(localPath)}`;
  });
  return ["thea2mc holds the following software.", RUNTIME, ...parts].join(`\n\n${"-".repeat(78)}\n`) + "\n";
}
