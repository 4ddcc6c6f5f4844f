//! Goes through a file: its globals and its function headers.

use rustc_hash::FxHashSet;

use super::ast::{File, Function, Item, Stmt, StmtKind};
use super::bindings::{Bindings, Clash};
use super::rewriter::{Rewriter, Top};
use crate::base::fix::Fix;
use crate::lang::microc::codes;

impl<'a> Rewriter<'a> {
    pub fn file(&mut self, file: &'a File) {
        if let Some((head, closer)) = file.class {
            let edits = vec![self.text.erase(head), self.text.erase(closer)];
            let fix =
                Fix::safe("remove this line and its closing `}`, and keep what is inside", edits);
            self.offer(codes::UNSUPPORTED_STATEMENT, head, fix);
        }
        for &(span, typ) in &file.foreign_types {
            self.rewrite(
                codes::UNKNOWN_TYPE,
                span,
                format!("write `{typ}`"),
                vec![self.text.replace(span, &typ.to_string())],
            );
        }
        if file.is_complete && !self.text.names.contains("main") && self.wraps_in_main(&file.items)
        {
            return;
        }
        let main = self
            .functions
            .get("main")
            .filter(|_| !self.calls_main(file))
            .map(|main| Top::of(main, self.text));
        let mut set_in_main = FxHashSet::default();
        for item in &file.items {
            match item {
                Item::Function(function) if self.is_harmless(function) => {
                    self.harmless.insert(self.text.of(function.name));
                }
                Item::Function(_) => {}
                Item::Prototype(span) => {
                    let message = "remove it: a function may be called before it is defined";
                    self.offer(
                        codes::PROTOTYPE,
                        *span,
                        Fix::safe(message, vec![self.text.erase(*span)]),
                    );
                }
                Item::Stmt(stmt) => self.global(stmt, main.as_ref(), &mut set_in_main),
            }
        }
        for item in &file.items {
            if let Item::Function(function) = item {
                let is_main = self.text.of(function.name) == "main";
                self.function(
                    function,
                    if is_main { std::mem::take(&mut set_in_main) } else { FxHashSet::default() },
                );
            }
        }
    }

    fn calls_main(&self, file: &File) -> bool {
        let mentions =
            self.text.lexemes.iter().filter(|it| self.text.of(it.span) == "main").count();
        let is_prototype = |item: &&Item| matches!(item, Item::Prototype(span) if self.text.of(*span).contains(" main("));
        mentions > 1 + file.items.iter().filter(is_prototype).count()
    }

    fn global(&mut self, stmt: &Stmt, main: Option<&Top>, set_in_main: &mut FxHashSet<&'a str>) {
        match &stmt.kind {
            StmtKind::Empty => self.stray_semicolon(stmt),
            StmtKind::Declaration(typ, declarators) if stmt.only_declares() => {
                self.split_list(stmt.span, *typ, declarators)
            }
            StmtKind::Declaration(typ, declarators) => {
                for (name, value) in
                    declarators.iter().filter_map(|it| Some((it.name, it.value.as_ref()?)))
                {
                    set_in_main.extend(
                        value.variables().into_iter().chain([name]).map(|it| self.text.of(it)),
                    );
                }
                self.global_values(stmt.span, *typ, declarators, main);
            }
            _ => {}
        }
    }

    fn function(&mut self, function: &Function, also_used: FxHashSet<&'a str>) {
        self.bindings = Bindings::of(function, self.text, also_used);
        self.top = Top::of(function, self.text);
        self.result = function.result;
        self.formals(function);
        let (leading, rest) = function.body.split_at(function.leading_declarations());
        for stmt in leading {
            let StmtKind::Declaration(typ, declarators) = &stmt.kind else { continue };
            let hides = declarators
                .iter()
                .any(|it| self.bindings.local(it.name).is_some_and(|it| it.clash == Clash::Hiding));
            if !hides || !self.renames(stmt.span, declarators) {
                self.split_list(stmt.span, *typ, declarators);
            }
        }
        self.block(rest);
    }

    fn formals(&mut self, function: &Function) {
        let (span, name) = (function.formals_span, self.text.of(function.name));
        let written: String = self.text.of(span).split_whitespace().collect();
        let is_unused = |word: &str| self.text.of(function.span).matches(word).count() <= 1;
        let code = match &*written {
            "void" => codes::VOID_FORMALS,
            "String[]args" | "Stringargs[]" | "intargc,char**argv" | "intargc,char*argv[]"
                if name == "main" && ["args", "argc", "argv"].into_iter().all(is_unused) =>
            {
                codes::ARRAY
            }
            _ => return,
        };
        self.rewrite(code, span, format!("write `{name}()`"), vec![self.text.replace(span, "")]);
    }
}
