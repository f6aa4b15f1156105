import type { ComponentChildren, VNode } from "preact";
import type { Action } from "./_action.ts";

/** The attribute that makes a control ask the server for something. */
export function sends(action: Action): { "data-action": string } {
  return { "data-action": JSON.stringify(action) };
}

interface ButtonProps {
  action: Action;
  id?: string;
  look?: string;
  children: ComponentChildren;
}

export function Button({ action, id, look, children }: ButtonProps): VNode {
  return <button type="button" id={id} class={look} {...sends(action)}>{children}</button>;
}
