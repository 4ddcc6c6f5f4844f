// The questions that the Rust crate answers in `src/web/`, and the shapes of its answers.

/** A program with its settings. Links and drafts store exactly these fields. */
export interface Program {
  lang: string;
  code: string;
  edition: string;
  pass: string;
  scope: string;
  args: string;
  stdin: string;
}

export interface Language {
  name: string;
  title: string;
  extension: string;
  editions: string[];
  takesInput: boolean;
  takesArguments: boolean;
  takesRules: boolean;
  steps: boolean;
  formats: boolean;
  translates: boolean;
}

/** Offsets into the code. */
export type Place = [from: number, to: number];

export interface Edit {
  place: Place;
  text: string;
}

export interface Problem {
  place: Place;
  line: number;
  severity: "error" | "warning";
  message: string;
  fix: { title: string; isSafe: boolean; edits: Edit[] } | null;
}

export interface Listing {
  rows: { place: Place | null; kind?: string; text: string }[];
  isCut: boolean;
}

export interface TreeNode {
  place: Place;
  role: string | null;
  title: string;
  details: string;
  children: TreeNode[];
}

export interface Frame {
  title: string;
  callSite: { place: Place; line: number } | null;
  slots: { name: string; value: string | null; note: string | null; hasChanged: boolean }[];
}

export interface Answers {
  languages: Language[];
  analyse: { colours: [Place, string][]; problems: Problem[] };
  hover: { place: Place; code: string; description: string } | null;
  complete: { label: string; detail: string }[];
  format: Edit[];
  fixAll: Edit[];
  tokens: Listing;
  tree: { root: TreeNode; isCut: boolean };
  translate: Listing | { error: string };
  run: { status: number; error?: string };
  survey: { lines: number[]; depths: number[]; error: string | null };
  step: { place: Place; sentence: string; frames: Frame[]; output: string } | null;
}

export interface Request<Question extends keyof Answers = keyof Answers> {
  question: Question;
  program?: Program;
  offset?: number;
  index?: number;
  seed?: number;
  /** Stops a survey at a depth of calls that any browser has the stack for. */
  isCautious?: boolean;
}

export type Output =
  { kind: "text"; text: string } | { kind: "picture"; extension: string; bytes: Uint8Array<ArrayBuffer> };

/** What the Rust crate expects to find in the global `microcHost`. */
export interface Host {
  request(): string;
  print(text: string): void;
  showPicture(extension: string, bytes: Uint8Array<ArrayBuffer>): void;
  answer(json: string): void;
}

/** From the worker. Each request ends in one answer or one crash. */
export type Reply = Output | { kind: "answer"; json: string } | { kind: "crash"; reason: string };
