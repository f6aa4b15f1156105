import { tidyPath } from "../common/mod.ts";
import { attempt, diagnose, type Report } from "../diagnostics/mod.ts";
import { isPicture, type ModFolder, ModReader, type Picture } from "./mod_folder.ts";
import { MOD_JSON } from "./mod_info.ts";

/** The `images` of a `mod.json`, as the game's `<IMAGE>` has them. One whose file is missing is left out, with a warning. */
export function readImages(reader: ModReader, { info }: ModFolder, report: Report): Picture[] {
  const place = reader.placeOf(MOD_JSON);
  return (info?.images ?? []).flatMap((image) => {
    let isWhole = true;
    const attributes = Object.entries(image).map(([key, value]) => {
      const attribute = { name: key[0].toUpperCase() + key.slice(1), value: String(value) };
      if (!key.startsWith("path")) return attribute;
      const path = tidyPath(attribute.value);
      const file = attempt(report, () => isPicture(path) ? reader.open(path, () => place) : undefined);
      const message =
        `The image "${image.name}" is left out, as the mod has no PNG or JPG file ${path}. Add the file, or fix the name.`;
      if (!file) report(diagnose("missing-file", message, place, "warning"));
      isWhole &&= file !== undefined;
      return { ...attribute, file };
    });
    return isWhole ? { name: image.name, attributes } : [];
  });
}
