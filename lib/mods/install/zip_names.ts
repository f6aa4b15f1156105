// A zip need not say which code page its names are in.

import { tidyPath } from "../../common/mod.ts";
import { decodeAs } from "../../xml/mod.ts";

/** The upper halves of the code pages that Windows uses for zips in Western and Central Europe, which no decoder here has. */
const CP850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0";
const CP852 =
  "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0";
const OTHERS = ["ibm866", "windows-1250", "windows-1251", "windows-1252", "gbk", "shift_jis", "euc-kr"];

/** A name that is read rightly has words of one alphabet, with no capital inside, and few accents in a row. */
function countOddities(text: string): number {
  // As a constant of the module, this pattern would slow every start.
  return text.match(
    /[^\p{L} -~]|\p{Ll}\p{Lu}(?<![A-Z])|[A-Za-z][^\p{sc=Latin} -~]|[^\p{sc=Latin} -~][A-Za-z]|[À-ſ]{3}/gu,
  )?.length ?? 0;
}

/**
 * Reads names that are not UTF-8. The right code page gives the names that the mod's own `lists` have, or else the
 * likeliest words. `guessed` are those that no list confirms.
 */
export function decodeNames(
  raw: readonly Uint8Array[],
  lists: string,
): { names: string[]; guessed: string[] } {
  const byTable = (table: string): string[] =>
    raw.map((bytes) => Array.from(bytes, (byte) => table[byte - 0x80] ?? String.fromCharCode(byte)).join(""));
  const readings = [
    byTable(CP850),
    byTable(CP852),
    ...OTHERS.map((codePage) => raw.map((bytes) => decodeAs(codePage, bytes) ?? "\ufffd")),
  ].filter((names) => !names.includes("\ufffd"));
  const scored = readings.map((names) => {
    const steps = new Set(
      names.flatMap((name) => tidyPath(name).split("/")).filter((step) => /[^ -~]/.test(step)),
    );
    const guessed = [...steps].filter((step) => !lists.includes(step));
    return { names, guessed, oddities: countOddities(guessed.join(" ")) };
  });
  return scored.sort((a, b) => a.guessed.length - b.guessed.length || a.oddities - b.oddities)[0];
}
