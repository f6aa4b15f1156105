// Baseline: read, hash and back up the game's files, each flushed to disk. Takes the root.

/** The indices and data files below a root or a mod. */
export function dataFiles(folder: string, below = ""): string[] {
  return [...Deno.readDirSync(`${folder}/${below}`)].flatMap(({ name, isDirectory }) => {
    if (!isDirectory) return name.endsWith(".xml") ? below + name : [];
    return name.startsWith("@") || name === "Backup" ? [] : dataFiles(folder, `${below}${name}/`);
  });
}

export async function copy(
  root: string,
  flushes: boolean,
  inspect?: (bytes: Uint8Array) => void,
): Promise<void> {
  const backups: Deno.FsFile[] = [];
  for (const file of dataFiles(root)) {
    const bytes = Deno.readFileSync(`${root}/${file}`);
    await crypto.subtle.digest("SHA-256", bytes);
    Deno.mkdirSync(`${root}/Backup/${file.replace(/[^/]*$/, "")}`, { recursive: true });
    const backup = Deno.createSync(`${root}/Backup/${file}`);
    for (let done = 0; done < bytes.length;) done += backup.writeSync(bytes.subarray(done));
    backups.push(backup);
    inspect?.(bytes);
  }
  // All at once, which is several times as fast as one by one.
  if (flushes) await Promise.all(backups.map((backup) => backup.syncData()));
}

if (Deno.args.length === 1) await copy(Deno.args[0], true);
