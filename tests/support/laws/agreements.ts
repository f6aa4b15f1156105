// The laws that two ways of saying one thing agree.

import { EXPANDING } from "./patterns.ts";

export const AGREEMENTS = { expanding: EXPANDING };
