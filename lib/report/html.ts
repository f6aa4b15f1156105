import { type Conflict, count, formatNumber, sha256, VERSION } from "../common/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { SCRIPT } from "./_page_script.ts";
import { STYLE } from "./_page_style.ts";
import { formatPlace, worstFirst } from "./diagnostics.ts";
import { safeHtml } from "./safe_text.ts";
import { describeMod, describeProblems } from "./totals.ts";

function modTable({ mods }: Result): string {
  if (mods.length === 0) return `<p class="soft">None.</p>`;
  const rows = mods.map((mod, index) =>
    `<tr><td>${index + 1}</td><th scope="row">${safeHtml(mod.title ?? mod.name)}</th><td>${
      describeMod(mod)
    }</td></tr>`
  );
  return `<table id="mods"><thead><tr><th>Order</th><th>Mod</th><th>What it does</th></tr></thead>${
    rows.join("")
  }</table>`;
}

/** How many values each two mods disagree on. Mods that clash with none are left out. */
function clashGrid({ mods }: Result, conflicts: readonly Conflict[]): string {
  const clashes = new Map<string, number>();
  const involved = new Set<string>();
  for (const { claims } of conflicts) {
    const allAlike = claims.every(({ value }) => value === claims[0].value);
    for (const a of claims) {
      involved.add(a.mod);
      for (const b of claims.filter(({ mod, value }) => mod !== a.mod && (allAlike || value !== a.value))) {
        clashes.set(`${a.mod}\n${b.mod}`, (clashes.get(`${a.mod}\n${b.mod}`) ?? 0) + 1);
      }
    }
  }
  const shown = mods.map((mod, index) => ({ ...mod, number: index + 1 })).filter(({ name }) =>
    involved.has(name)
  );
  if (shown.length === 0) return `<p class="soft">No mod clashes with another.</p>`;
  const rows = shown.map(({ name, title, number }) => {
    const cells = shown.map((other) => {
      const amount = clashes.get(`${name}\n${other.name}`);
      return amount
        ? `<td class="clash">${formatNumber(amount)}</td>`
        : `<td class="soft">${other.name === name ? "" : "0"}</td>`;
    });
    return `<tr><th scope="row">${number}. ${safeHtml(title ?? name)}</th>${cells.join("")}</tr>`;
  });
  const heads = shown.map(({ name, number }) => `<th scope="col" title="${safeHtml(name)}">${number}</th>`);
  return `<table id="grid"><thead><tr><th>Values in dispute</th>${heads.join("")}</tr></thead>${
    rows.join("")
  }</table>`;
}

/** The frame of a searchable list, which the page's script fills. */
function list(id: string, title: string, heads: string[], length: number, { mods }: Result): string {
  const options = mods.map(({ name }) => `<option>${safeHtml(name)}</option>`).join("");
  const content = length === 0 ? `<p class="soft">None.</p>` : `<div class="tools">
<input type="search" placeholder="Search ${id}" aria-label="Search ${id}">
<select aria-label="Mod"><option>All mods</option>${options}</select><output class="soft"></output></div>
<div class="scroll"><table class="list"><thead><tr>${
    heads.map((head) => `<th>${head}</th>`).join("")
  }</tr></thead>
<tbody></tbody></table></div><button>Show more</button>`;
  return `<section id="${id}"><h2>${title}</h2>${content}</section>`;
}

/** One self-contained page. Its policy lets only its own script run, and nothing load. */
export async function renderHtml(result: Result): Promise<string> {
  const { diagnostics, changes = [], fingerprint } = result;
  const conflicts = diagnostics.flatMap(({ conflict }) => conflict ?? []);
  const data = {
    mods: result.mods.map(({ name }) => name),
    conflicts: conflicts.map((conflict) => ({ ...conflict, mods: conflict.claims.map(({ mod }) => mod) })),
    warnings: worstFirst(diagnostics).filter(({ conflict }) => !conflict)
      .map(({ severity, code, message, ...place }) => ({
        severity,
        code,
        message,
        place: formatPlace(place),
        mods: [place.mod],
      })),
    changes: changes.map(({ file, path, old, new: now, claims }) => ({
      file,
      path,
      old,
      new: now,
      mods: claims.map(({ mod }) => mod),
    })),
  };
  const scriptHash = Uint8Array.fromHex(await sha256(SCRIPT)).toBase64();
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>Thea 2 mod report</title><style>${STYLE}</style></head><body>
<h1>Thea 2 mod report</h1>
<p class="soft">${result.ok ? "" : '<b class="error">This run failed, so the lists may be incomplete.</b> '}
${count(result.mods.length, "mod")}, ${count(changes.length, "change")}, ${describeProblems(result)}
(${count(conflicts.length, "conflict")}). ${
    fingerprint ? `Fingerprint <b>${fingerprint}</b>.` : ""
  } Made by thea2mc ${VERSION}.</p>
<div class="pair"><section><h2>Mods in load order</h2><div class="scroll">${modTable(result)}</div></section>
<section><h2>Which mods clash</h2><div class="scroll">${clashGrid(result, conflicts)}</div></section></div>
${list("conflicts", "Conflicts", ["Value", "Original", "Each mod, in load order"], conflicts.length, result)}
${list("warnings", "Warnings and notes", ["Where", "What to do"], data.warnings.length, result)}
${list("changes", "Changes", ["Value", "Original", "Now", "Mod"], changes.length, result)}
<noscript><p>The lists need JavaScript.</p></noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${SCRIPT}</script></body></html>
`;
}
