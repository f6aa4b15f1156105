// What the planner hands to a file: the steps that go into it.

import type { Report } from "../../diagnostics/mod.ts";
import type { Entry } from "../../game/mod.ts";
import {
  type Applied,
  FileMerge,
  type Patch,
  type Renumbering,
  type ReviewItem,
  type Rules,
  type Statement,
} from "../../merge/mod.ts";
import type { Mod, ModFile } from "../../mods/mod.ts";
import { XmlDocument } from "../../xml/mod.ts";

/** One file of one mod. */
export interface ModInput {
  mod: Mod;
  entry: Entry;
  file: ModFile;
  rules: Rules;
  /** Of the file's bytes. */
  hash: string;
  /** Whether it may hold a patch attribute. */
  mayHaveParams: boolean;
}

/** A step's patch, read. */
export interface LoadedStep {
  patch: Patch;
  review?: readonly ReviewItem[];
  /** What was left out of the patch as it was read, where the account is wanted. */
  leftOut?: readonly Statement[];
  /** What became of its story ids. */
  renumbering?: Renumbering;
  /** It comes from PO files, so its patch holds no data. */
  isPo?: boolean;
  /** What nothing needs once the file is merged. */
  disposable?: readonly XmlDocument[];
}

/** A step that has been merged. */
export interface AppliedStep extends Applied, LoadedStep {
  mod: Mod;
}

/** One mod's file, or some records of it, on its way into one game file. */
export interface Step {
  mod: Mod;
  /** The mod's file that it comes from. None for PO files. */
  input?: ModInput;
  /** Changes with anything that bears on what the step does, or says. */
  key: string;
  /** `undefined` if the file is faulty, or its condition fails. */
  load?(report: Report): LoadedStep | undefined;
  /** In place of `load`, for a step that goes by the file as it stands. */
  reword?(merge: FileMerge, applied: AppliedStep[], report: Report): AppliedStep[];
}

/** The start of the key of each step that comes from `input`. */
export function keyOfInput({ mod, file, rules, hash }: Omit<ModInput, "entry" | "mayHaveParams">): string {
  return JSON.stringify([
    mod.name,
    mod.format,
    mod.isPlaced,
    mod.info,
    file.place.file,
    rules,
    hash,
  ]);
}
