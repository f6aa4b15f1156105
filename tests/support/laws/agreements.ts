// The laws that two ways of saying one thing agree.

import { ACCOUNTING } from "./account.ts";
import { CHAINING } from "./chains.ts";
import { EXPANDING } from "./patterns.ts";
import { SHORTCUTTING } from "./shortcuts.ts";

export const AGREEMENTS = {
  expanding: EXPANDING,
  chaining: CHAINING,
  shortcutting: SHORTCUTTING,
  accounting: ACCOUNTING,
};
