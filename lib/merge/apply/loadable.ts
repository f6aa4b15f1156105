// .NET is stricter than XML about names: it wants every prefix declared, and knows fewer letters.

import { didYouMeanIfNear, shorten } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { USUAL_NAMESPACES } from "../../schema/mod.ts";
import {
  type Attribute,
  type Edit,
  editTag,
  escapeXml,
  isDeclared,
  isDotNetName,
  namespaceOf,
  prefixOfName,
  type XmlDocument,
  type XmlElement,
} from "../../xml/mod.ts";
import type { FileState } from "./context.ts";

const SPACE = "xml:space";

/** Those of a patch's unusual names that the game might refuse in a file with this root. */
function doubtfulNames(patch: XmlDocument, declares: (prefix: string) => boolean): string[] {
  return [...patch.unusualNames].filter((name) => {
    const prefix = prefixOfName(name);
    return !isDotNetName(name) || name === SPACE ||
      prefix === "xmlns" && name !== "xmlns:xsi" && name !== "xmlns:xsd" ||
      (prefix !== undefined && prefix !== "xmlns" && !declares(prefix));
  });
}

/** The edits that declare the prefixes which mods rely on. Reports each name that cannot be made to load. */
export function makeLoadable(
  { provenance, log, report }: FileState,
  patches: readonly XmlDocument[],
): Edit[] {
  const first = provenance.first.root;
  const names = new Set(
    patches.flatMap((patch) => doubtfulNames(patch, (prefix) => isDeclared(first, prefix))),
  );
  if (names.size === 0) return [];
  const { root } = provenance.revision.document;
  const declarations = new Map<string, { raw: string }>();
  const inspect = (element: XmlElement, name: string, attribute?: Attribute): void => {
    const place = names.has(name) && log.blame(element, attribute?.name);
    if (!place) return;
    const prefix = prefixOfName(name);
    const refuse = (why = describeBadName(name)): void => report(diagnose("bad-name", why, place));
    const isDeclaration = prefix === "xmlns";
    if (!isDotNetName(name) || (isDeclaration && !attribute?.value)) refuse();
    else if (name === SPACE && !["default", "preserve"].includes(attribute?.value.trim() ?? "")) {
      refuse(`The game cannot load this ${SPACE}. Write "default" or "preserve".`);
    } else if (attribute && !isDeclaration && hasTwin(element, name)) {
      refuse(`${name} is here twice, under two prefixes. Use the game's prefix.`);
    } else if (prefix !== undefined && !isDeclaration && !isDeclared(element, prefix)) {
      const uri = patches.map((patch) => patch.root.get(`xmlns:${prefix}`)).find(Boolean) ??
        USUAL_NAMESPACES.get(prefix);
      if (uri) declarations.set(`xmlns:${prefix}`, { raw: escapeXml(uri) });
      else refuse();
    }
  };
  const walk = (element: XmlElement): void => {
    inspect(element, element.name);
    for (const attribute of element.attributes) inspect(element, attribute.name, attribute);
    for (const child of element.eachChild()) walk(child);
    if (element.parent === root) element.forget();
  };
  walk(root);
  for (const name of names.values().filter((name) => !isDotNetName(name))) {
    const { place } = patches.find(({ unusualNames }) => unusualNames.has(name)) as XmlDocument;
    const isInstruction = root.document.slice(0, root.document.source.size).includes(`<?${name}`);
    if (isInstruction) report(diagnose("bad-name", describeBadName(name), place));
  }
  return declarations.size > 0 ? [editTag(root, declarations)] : [];
}

/** Whether another attribute has the same name, by another prefix for the same namespace. */
function hasTwin(element: XmlElement, name: string): boolean {
  const fullName = (one: string): string =>
    one.replace(/^(.*):/, (_, prefix) => `${namespaceOf(element, prefix) ?? prefix} `);
  return element.attributes.some((other) => other.name !== name && fullName(other.name) === fullName(name));
}

/** For a patch that is checked without a game: reports each name that no game could load. */
export function checkNames(patch: XmlDocument, report: Report): void {
  const names = new Set(doubtfulNames(patch, (prefix) => USUAL_NAMESPACES.has(prefix)));
  const walk = (element: XmlElement): void => {
    for (
      const name of [element.name, ...element.attributes.map(({ name }) => name)].filter((one) =>
        names.has(one)
      )
    ) {
      const prefix = prefixOfName(name) ?? "";
      const loads = isDotNetName(name) && (prefix === "xmlns" || isDeclared(element, prefix));
      if (!loads) report(diagnose("bad-name", describeBadName(name), element.place));
    }
    element.children.forEach(walk);
  };
  if (names.size > 0) walk(patch.root);
}

function describeBadName(name: string): string {
  const meant = didYouMeanIfNear(name, ["xsi:type"]) || ' Write the name without a ":".';
  const advice = isDotNetName(name)
    ? `It takes what stands before the ":" for a namespace, and knows none of that name.${meant}`
    : 'Use plain letters, digits, "_" and "-".';
  return `The game cannot load the name "${shorten(name, 80)}". ${advice}`;
}
