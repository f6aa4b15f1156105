// The part of the prompt library that the menu uses, so that the bundle holds no more of it.

export { multiselect, select, text } from "@clack/prompts";
