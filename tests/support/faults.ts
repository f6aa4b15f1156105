// Gets between the program and the file system.

const WRITING = {
  renameSync: Deno,
  removeSync: Deno,
  mkdirSync: Deno,
  writeTextFileSync: Deno,
  writeSync: Deno.FsFile.prototype,
};
const OTHERS = { openSync: Deno, readFileSync: Deno, readTextFileSync: Deno, readDirSync: Deno };
const FLUSHES = { sync: Deno.FsFile.prototype, syncData: Deno.FsFile.prototype };

/** Calls `before(name, ...args)` ahead of each file operation; what it throws, the operation throws. Returns the undo. */
export function intercept(before, { writesOnly = false } = {}) {
  const undos = Object.entries(writesOnly ? WRITING : { ...WRITING, ...OTHERS, ...FLUSHES }).map(
    ([name, owner]) => {
      const real = owner[name];
      const guarded = function (...args) {
        before(name, ...args);
        return real.apply(this, args);
      };
      owner[name] = name in FLUSHES
        ? async function () {
          return await guarded.call(this);
        }
        : guarded;
      return () => owner[name] = real;
    },
  );
  return () => undos.forEach((undo) => undo());
}

export function systemError(code) {
  return Object.assign(new Error(`injected (os error ${code})`), { code });
}

/** Does `work` while `fails` comes before each file operation. */
export async function withFault(fails, work) {
  const undo = intercept(fails);
  try {
    return await work();
  } finally {
    undo();
  }
}
