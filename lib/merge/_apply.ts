import { warning } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { diff, overwrite } from "./_diff.ts";
import type { Job } from "./_job.ts";
import { merge } from "./_merge.ts";

/** Applies to `target` the action of each patch element that matched it. */
export function apply(job: Job, target: XmlElement, sources: readonly XmlElement[]): void {
  const { params } = job;
  let whole: XmlElement | undefined;
  for (const source of sources) {
    params.heed(source);
    const action = params.actionOf(source);
    if (action === "overwrite" || action === "diff") whole = source;
    job.decide(source, action, target);
  }
  if (!whole) return merge(job, target, sources);
  for (const source of sources) {
    if (source === whole) continue;
    const message =
      `<${source.name}> has no effect, as line ${whole.place.line} replaces the same element. ` +
      "Join the two.";
    job.books.report(warning("superseded", message, source.place));
  }
  if (params.actionOf(whole) === "overwrite") overwrite(job, target, whole);
  else diff(job, target, whole);
}
