// What the editor makes of typed keys. Both browsers are tested on these.

export interface Typed {
  name: string;
  lang: string;
  keys: string;
  /** Whether Ctrl-/ is pressed at the end. */
  comments?: true;
  lines: string[];
}

export const TYPED: Typed[] = [
  {
    name: "the editor indents, closes brackets and toggles comments",
    lang: "microc",
    keys: "main() {\nwhile (1) {\nprint(2);\nprint(3",
    comments: true,
    lines: ["main() {", "  while (1) {", "    print(2);", "    /* print(3) */", "  }", "}"],
  },
  {
    name: "a program can be typed with all its closing braces",
    lang: "microc",
    keys: "main() {\nif (1) {\nprint(1);\n} else {\nprint(2);\n}\nprint(3);\n}",
    lines: ["main() {", "  if (1) {", "    print(1);", "  } else {", "    print(2);", "  }", "  print(3);", "}"],
  },
  {
    name: "a body without braces is indented",
    lang: "microc",
    keys: "int main() { /* note */\nif (true)\nprint(1);\nreturn 0;",
    lines: ["int main() { /* note */", "  if (true)", "    print(1);", "  return 0;", "}"],
  },
  {
    name: "a line that has a comment is not put inside another",
    lang: "microc",
    keys: "int a; /* note */",
    comments: true,
    lines: ["int a; /* note */"],
  },
  {
    name: "TIL is indented by its words",
    lang: "til",
    keys: "if true then\nendless := 1;\nelse\nwrite(2);\nend",
    comments: true,
    lines: ["if true then", "  endless := 1;", "else", "  write(2);", "// end"],
  },
];
