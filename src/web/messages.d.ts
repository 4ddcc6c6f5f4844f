// Generated from messages.rs by its test.

export type Request = { program: Program, question: Question, };

export type Program = { lang: string, code: string, edition: string, extend: string, pass: string, scope: string, args: string, stdin: string, };

export type Question = { "kind": "languages" } | { "kind": "analyse" } | { "kind": "hover", offset: number, } | { "kind": "complete", offset: number, } | { "kind": "format" } | { "kind": "fixAll" } | { "kind": "setOptions", options: string, } | { "kind": "tokens" } | { "kind": "tree" } | { "kind": "translation" } | { "kind": "run", seed: number, } | { "kind": "survey", depth: Depth, } | { "kind": "step", index: number, };

export type Depth = "full" | "cautious";

export type Answer = { "kind": "languages", "answer": Array<Language> } | { "kind": "analyse", "answer": Analysis } | { "kind": "hover", "answer": Hover | null } | { "kind": "complete", "answer": Array<Completion> } | { "kind": "format", "answer": Array<Edit> } | { "kind": "fixAll", "answer": Array<Edit> } | { "kind": "setOptions", "answer": Array<Edit> | null } | { "kind": "tokens", "answer": Listing } | { "kind": "tree", "answer": Tree } | { "kind": "translation", "answer": Translation } | { "kind": "run", "answer": Ending } | { "kind": "survey", "answer": Survey } | { "kind": "step", "answer": Step | null };

export type Language = { name: string, title: string, extension: string, editions: Array<string>, extensions: Array<string>, takesInput: boolean, takesArguments: boolean, takesRules: boolean, formats: boolean, translates: boolean, };

export type Place = [number, number];

export type Edit = { place: Place, text: string, };

export type Analysis = { colours: Array<[Place, string]>, problems: Array<Problem>, inForce: Choices, };

export type Choices = { edition: string, extend: string, pass: string, scope: string, };

export type Problem = { place: Place, line: number, isError: boolean, message: string, fix: Fix | null, };

export type Fix = { title: string, isSafe: boolean, edits: Array<Edit>, };

export type Hover = { place: Place, code: string, description: string, };

export type Completion = { label: string, detail: string, };

export type Listing = { rows: Array<Row>, isCut: boolean, };

export type Row = { place: Place | null, 
/**
 * Each piece of its text, with that piece's colour.
 */
pieces: Array<[string, string]>, };

export type Tree = { root: TreeNode, isCut: boolean, };

export type TreeNode = { place: Place, role: string | null, title: string, details: string, children: Array<TreeNode>, };

export type Translation = { "kind": "made" } & Listing | { "kind": "failed" } & Failure | { "kind": "otherRules" };

export type Failure = { 
/**
 * The errors as a terminal would show them, with the escape codes for colour.
 */
text: string, errors: number, first: Problem | null, };

export type Ending = { "kind": "finished", status: number, } | { "kind": "failed" } & Failure;

export type Survey = { lines: Array<number>, depths: Array<number>, failure: Failure | null, };

export type Step = { place: Place, sentence: string, globals: Array<Slot>, frames: Array<Frame>, output: string, };

export type Frame = { title: string, callLine: number | null, slots: Array<Slot>, };

export type Slot = { name: string, cells: Array<Cell>, 
/**
 * An array's full length, which may exceed the number of cells shown.
 */
length: number | null, 
/**
 * The length of a row, where the cells stand in rows.
 */
columns: number | null, 
/**
 * The last cell's index, if that cell is a changed item far beyond the other cells.
 */
lastIndex: number | null, note: string | null, };

export type Cell = { value: string, hasChanged: boolean, };
