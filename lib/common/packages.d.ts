// The npm builds of these packages ship no usable types. This is the part of them that we call.

declare module "@std/path" {
  export const SEPARATOR: string;
  export function basename(path: string): string;
  export function dirname(path: string): string;
  export function fromFileUrl(url: string | URL): string;
  export function isAbsolute(path: string): boolean;
  export function join(path: string, ...paths: string[]): string;
  export function relative(from: string, to: string): string;
  export function resolve(...paths: string[]): string;
}

declare module "@std/fs" {
  export function copySync(from: string, to: string, options?: { overwrite?: boolean }): void;
  export function emptyDirSync(path: string): void;
  export function ensureDirSync(path: string): void;
}

declare module "@std/fs/ensure-dir" {
  export { ensureDirSync } from "@std/fs";
}

declare module "@std/cli/parse-args" {
  export interface ParseOptions {
    "--"?: boolean;
    alias?: Record<string, string>;
    boolean?: readonly string[];
    collect?: readonly string[];
    default?: Record<string, unknown>;
    negatable?: readonly string[];
    string?: readonly string[];
    unknown?: (argument: string, key?: string) => unknown;
  }
  export function parseArgs(
    args: string[],
    options?: ParseOptions,
  ): { _: (string | number)[]; "--"?: string[]; [flag: string]: unknown };
}

declare module "@libs/xml" {
  export function parse(
    text: string,
    options: { revive: { trim: boolean; entities: boolean } },
  ): Record<string, unknown>;
}
