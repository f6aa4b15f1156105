import { type ByteSource, readRange } from "../common/mod.ts";

/** What stands before a file's content. */
export interface Prolog {
  /** 3 with a UTF-8 byte-order mark, else 0. */
  markLength: number;
  declaration?: Declaration;
  /** The offset after both. */
  end: number;
}

/** `<?xml … ?>` */
export interface Declaration {
  text: string;
  version: string;
  encoding?: string;
  standalone?: string;
}

const S = "[ \\t\\r\\n]";

function field(name: string, value: string): string {
  return `${S}+${name}${S}*=${S}*(?<${name}Quote>["'])(?<${name}>${value})\\k<${name}Quote>`;
}

// XML allows nothing before the declaration, but people leave blank lines there.
const DECLARATION = new RegExp(
  `^${S}*(?<text><\\?xml${field("version", "1\\.\\d+")}(${field("encoding", "[A-Za-z][\\w.-]*")})?` +
    `(${field("standalone", "yes|no")})?${S}*\\?>)`,
);

/** Reads the mark and the declaration of a file in any encoding that extends ASCII. */
export function readProlog(source: ByteSource): Prolog {
  const head = readRange(source, 0, 1024);
  const markLength = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
  const found = DECLARATION.exec(Reflect.apply(String.fromCharCode, null, head.subarray(markLength)));
  if (!found?.groups) return { markLength, end: markLength };
  const { text, version, encoding, standalone } = found.groups;
  return {
    markLength,
    declaration: { text, version, encoding, standalone },
    end: markLength + found[0].length,
  };
}

/** The declaration's text, made true of a UTF-8 file, and of the one version that .NET reads. */
export function loadableDeclaration({ text, encoding }: Declaration): string {
  const loadable = text.replace(/(version\s*=\s*["'])[^"']+/, (_, lead: string) => `${lead}1.0`);
  // One that names no encoding means UTF-8 already.
  if (encoding === undefined || encoding.toLowerCase() === "utf-8") return loadable;
  return loadable.replace(/(encoding\s*=\s*["'])[^"']+/, "$1utf-8");
}
