// Reads Windows' registry through its own functions. `reg query` prints in the console's code page, which garbles accents.

export const CURRENT_USER = -0x7fffffffn;
export const LOCAL_MACHINE = -0x7ffffffen;

const SYMBOLS = {
  RegOpenKeyExW: { parameters: ["isize", "buffer", "u32", "u32", "buffer"], result: "i32" },
  RegEnumKeyW: { parameters: ["isize", "u32", "buffer", "u32"], result: "i32" },
  RegGetValueW: {
    parameters: ["isize", "buffer", "buffer", "u32", "pointer", "buffer", "buffer"],
    result: "i32",
  },
  RegCloseKey: { parameters: ["isize"], result: "i32" },
} as const;
const [KEY_READ, ONLY_TEXT] = [0x20019, 2];

function wide(text: string): Uint16Array<ArrayBuffer> {
  return Uint16Array.from(`${text}\0`.split(""), (unit) => unit.charCodeAt(0));
}

function narrow(units: Uint16Array): string {
  return String.fromCharCode(...units.subarray(0, units.indexOf(0)));
}

/** The text called `name` in a key, and in each key directly below it. None on any other system. */
export function readRegistry(hive: bigint, path: string, name: string): string[] {
  if (Deno.build.os !== "windows") return [];
  const library = Deno.dlopen("advapi32.dll", SYMBOLS);
  const { RegOpenKeyExW, RegEnumKeyW, RegGetValueW, RegCloseKey } = library.symbols;
  try {
    const handle = new BigInt64Array(1);
    if (RegOpenKeyExW(hive, wide(path), 0, KEY_READ, handle) !== 0) return [];
    const text = new Uint16Array(4096);
    const keys = [""];
    while (RegEnumKeyW(handle[0], keys.length - 1, text, text.length) === 0) keys.push(narrow(text));
    const values = keys.flatMap((key) => {
      const size = Uint32Array.of(text.byteLength);
      return RegGetValueW(handle[0], wide(key), wide(name), ONLY_TEXT, null, text, size) === 0
        ? narrow(text)
        : [];
    });
    RegCloseKey(handle[0]);
    return values;
  } finally {
    library.close();
  }
}
