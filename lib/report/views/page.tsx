import type { ComponentChildren, VNode } from "preact";
import { render } from "preact-render-to-string";
import { sha256 } from "../../common/mod.ts";
import { fillLists } from "./_list_script.ts";
import { STYLE } from "./_style.ts";

export { fillLists };

/** Markup in which all text is escaped. */
export function toHtml(view: VNode): string {
  return render(view);
}

export interface PageParts {
  title: string;
  body: ComponentChildren;
  script: string;
  style?: string;
  /** What the policy allows beyond the page's own script and style. */
  allows?: string;
}

/** A whole page, and the content policy that it also states itself. */
export async function renderPage(
  { title, body, script, style = "", allows = "" }: PageParts,
): Promise<{ html: string; policy: string }> {
  const hashOf = async (text: string): Promise<string> =>
    `'sha256-${Uint8Array.fromHex(await sha256(text)).toBase64()}'`;
  const css = STYLE + style;
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${await hashOf(css)}; ` +
    `script-src ${await hashOf(script)}${allows && `; ${allows}`}`;
  const head = toHtml(
    <>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta http-equiv="Content-Security-Policy" content={policy} />
      <title>{title}</title>
    </>,
  );
  return {
    html: `<!doctype html>\n<html lang="en"><head>${head}<style>${css}</style></head>\n` +
      `<body>${toHtml(<>{body}</>)}<script>${script}</script></body></html>\n`,
    policy,
  };
}
