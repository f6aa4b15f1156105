// The laws that two ways of saying one thing agree.

import { CHAINING } from "./chains.ts";
import { EXPANDING } from "./patterns.ts";

export const AGREEMENTS = { expanding: EXPANDING, chaining: CHAINING };
