//! Generates a random program. This file makes the globals and functions. A function calls only
//! itself and earlier functions, so that a plain typed program is valid C without prototypes.
//!
//! Wherever a construct is allowed it may be chosen at random, if the target has its feature.

mod arrays;
mod declarations;
mod effects;
mod expressions;
mod loops;
mod statements;

use self::arrays::{Array, Shape};
use super::build::{
    self, assign, bind, binop, branch, call, give, integer, perform, show, variable,
};
use crate::base::names::Name;
use crate::base::random::Random;
use crate::base::source::Span;
use crate::microc::ast::{Bind, Function, Op, Program, Stmt};
use crate::microc::check::Exit;
use crate::microc::features::{Dialect, Extension, Feature, Features, Part};
use crate::microc::syntax::value::Type;
use crate::tester::porting::{Style, Target};

/// Some of these names start like a keyword or differ only in case, to test a lexer.
const GLOBAL_NAMES: [&str; 6] = ["g", "h", "G", "total", "iffy", "int_1"];
const LOCAL_NAMES: [&str; 22] = [
    "a", "b", "c", "d", "e", "p", "q", "r", "s", "t", "u", "v", "A", "fork2", "x", "y", "z", "aa2",
    "bb", "cc", "dd", "ee",
];
/// Most processors pass the first four to eight arguments in registers, and the others on the stack.
const FORMAL_COUNTS: [usize; 12] = [0, 1, 1, 2, 2, 2, 3, 3, 4, 7, 10, 18];

/// What a caller needs to know about a function.
#[derive(Clone)]
pub struct Callable {
    pub header: Bind,
    pub formals: Vec<Type>,
    /// The array parameters, which come after `formals`.
    pub arrays: Vec<Shape>,
    /// The function neither prints nor assigns a global, so it may be called anywhere.
    pub is_pure: bool,
    /// A recursive function's first argument is the remaining depth, which counts down to 0.
    pub is_recursive: bool,
}

pub struct Generator<'a> {
    pub random: &'a mut Random,
    pub target: &'a Target,
    pub program: Program,
    pub globals: Vec<Bind>,
    pub global_arrays: Vec<Array>,
    /// How many names `fresh` has made, which numbers the next name.
    pub made_up_names: u32,
    pub callables: Vec<Callable>,
    pub scope: Scope,
}

/// What the function being generated may use.
#[derive(Default)]
pub struct Scope {
    pub readable: Vec<Bind>,
    pub assignable: Vec<Bind>,
    pub locals: Vec<Bind>,
    pub arrays: Vec<Array>,
    pub array_declarations: Vec<Stmt>,
    pub loop_depth: usize,
    /// Which of `break` and `continue` the innermost loop's body may use.
    pub jumps: Vec<Exit>,
    pub is_pure: bool,
    /// The type of an early `return`. None if the function may not return early, as in `main`.
    pub result: Option<Type>,
}

pub fn program(random: &mut Random, target: &Target) -> Program {
    let mut generator = Generator {
        random,
        target,
        program: Program::empty(Features {
            edition: target.dialect().into(),
            ..target.choice().features
        }),
        globals: Vec::new(),
        global_arrays: Vec::new(),
        made_up_names: 0,
        callables: Vec::new(),
        scope: Scope::default(),
    };

    build::intern_builtins(&mut generator.program.names);
    let count = 1 + generator.random.below(3);
    if target.has(Feature::Globals) {
        generator.globals = generator.variables(GLOBAL_NAMES.into(), count);
    }
    for global in &mut generator.globals {
        global.typ = int_unless(target, Feature::Global, global.typ);
    }
    generator.declare_globals();
    if target.has(Feature::Functions) {
        for number in 1..=2 + generator.random.below(3) {
            generator.function(number);
        }
        if generator.varies(25) && target.has(Feature::EmptyFunction) {
            generator.empty_function();
        }
    }
    generator.main();
    let is_shuffled = target.dialect() == Dialect::Classic || generator.varies(40);
    if is_shuffled && target.has(Feature::CallBeforeDefinition) {
        generator.random.shuffle(&mut generator.program.functions);
    }
    generator.program
}

/// `typ` if the target allows it in that role, such as a global's type, and otherwise `int`.
fn int_unless(target: &Target, role: fn(Type) -> Feature, typ: Type) -> Type {
    if target.has(role(typ)) { typ } else { Type::Int }
}

impl Generator<'_> {
    pub fn varies(&mut self, percent: usize) -> bool {
        self.target.style == Style::Varied && self.random.chance(percent)
    }

    /// True `percent` times in 100 if the target has the feature, and otherwise false.
    pub fn may_use(&mut self, feature: impl Into<Feature>, percent: usize) -> bool {
        self.target.has(feature) && self.random.chance(percent)
    }

    /// A variable with a unique name. Its span is unique too, since the checker looks up an array's
    /// sizes and a constant's value by span.
    pub fn fresh(&mut self, typ: Type, stem: &str) -> Bind {
        self.made_up_names += 1;
        let span = Span::new(self.made_up_names, self.made_up_names);
        let mut fresh = bind(typ, self.name(&format!("{stem}{}", self.made_up_names)));
        (fresh.span, fresh.ident.span) = (span, span);
        fresh
    }

    pub fn name(&mut self, text: &str) -> Name {
        if self.target.syntax.is_foreign {
            // Not every language has capitals or `_` in its names.
            let plain = text.replace('_', "").replace('A', "aa").replace('G', "gg");
            return self.program.names.intern(&plain);
        }
        self.program.names.intern(text)
    }

    pub fn any_type(&mut self) -> Type {
        if self.may_use(Extension::Strings, 12) {
            return Type::String;
        }
        match self.program.dialect() {
            Dialect::Classic => Type::Int,
            Dialect::Typed => {
                let types = [Type::Int, Type::Int, Type::Int, Type::Bool, Type::Float];
                int_unless(self.target, Feature::Type, self.random.one_of(types))
            }
        }
    }

    fn variables(&mut self, mut names: Vec<&str>, count: usize) -> Vec<Bind> {
        self.random.shuffle(&mut names);
        names[..count].iter().map(|name| bind(self.any_type(), self.name(name))).collect()
    }

    /// Returns the parameters, and statements that assign each local. A variable may hide a global.
    fn open_scope(
        &mut self,
        formal_count: usize,
        is_pure: bool,
        result: Option<Type>,
    ) -> (Vec<Bind>, Vec<Stmt>) {
        let count = formal_count + 1 + self.random.below(3);
        let mut own = self.variables(LOCAL_NAMES.into(), count);
        let mut globals = self.globals.clone();
        let may_hide = self.target.has(Feature::SharedNames);
        if self.random.chance(45) && may_hide && !globals.is_empty() {
            let hidden = globals.swap_remove(self.random.below(globals.len()));
            let mut hiding = bind(hidden.typ, hidden.name());
            if self.varies(50) {
                hiding.typ = self.any_type();
            }
            own[self.random.below(count)] = hiding;
        }
        let mut locals = own.split_off(formal_count);
        // Floats are passed in separate registers, so it takes many floats to reach the stack.
        if formal_count > 8 && self.may_use(Feature::FLOAT, 30) {
            own[1..].iter_mut().for_each(|formal| formal.typ = Type::Float);
        }
        for formal in &mut own {
            formal.typ = int_unless(self.target, Feature::Formal, formal.typ);
        }
        let mut visible = own.clone();
        if may_hide
            && self.target.dialect() == Dialect::Typed
            && !self.target.syntax.is_foreign
            && self.varies(6)
            && let Some(formal) = visible.pop()
        {
            locals.push(bind(self.any_type(), formal.name()));
        }
        let readable = [&globals[..], &visible].concat();
        let mut assignable = if is_pure { visible } else { readable.clone() };
        assignable.retain(|it| !it.is_const);
        self.scope = Scope {
            readable,
            assignable,
            locals: locals.clone(),
            is_pure,
            result,
            ..Scope::default()
        };
        let starts = locals.into_iter().map(|local| {
            let value = self.pure(local.typ, 1);
            self.scope.readable.push(local);
            self.scope.assignable.push(local);
            (local, value)
        });
        let starts = starts.collect();
        (own, self.first_values(starts))
    }

    fn function(&mut self, number: usize) {
        let (is_pure, is_recursive) = (self.random.chance(40), self.random.chance(35));
        let is_void =
            self.program.dialect() == Dialect::Typed && !is_pure && self.random.chance(35);
        let is_void = is_void && self.target.has(Feature::Type(Type::Void));
        let typ = if is_void { Type::Void } else { self.any_type() };
        let typ = int_unless(self.target, Feature::Result, typ);
        let may_return = self.target.has(Feature::NestedReturn)
            && (!is_void || self.target.has(Feature::BareReturn));
        let is_recursive = is_recursive && may_return && self.target.has(Feature::Recursion);
        // Unlike C, MicroC keeps functions and variables in separate namespaces.
        let may_share =
            self.program.dialect() == Dialect::Classic || self.target.style == Style::Varied;
        let shares_name = may_share && number == 1 && self.random.chance(10);
        let name = match self.globals.first() {
            Some(global) if shares_name && self.target.has(Feature::SharedNames) => global.name(),
            _ => self.name(&format!("f{number}")),
        };
        let mut formal_count = self.random.one_of(FORMAL_COUNTS);
        if !self.target.has(Feature::Formals) {
            formal_count = 0;
        } else if !self.target.has(Feature::SeveralFormals) {
            formal_count = formal_count.min(usize::from(!is_recursive));
        }
        if !self.target.has(Feature::NoFormals) && !is_recursive {
            formal_count = formal_count.max(1);
        }
        let (mut formals, mut body) =
            self.open_scope(formal_count, is_pure, may_return.then_some(typ));
        let counter = bind(Type::Int, self.name("n"));
        if is_recursive {
            formals.insert(0, counter);
            self.scope.readable.push(counter);
        }
        let arrays = self.array_formals(formals.len());
        body.extend(self.open_arrays());
        let callable = Callable {
            header: bind(typ, name),
            formals: formals.iter().map(|it| it.typ).collect(),
            arrays: arrays.iter().map(|it| it.shape).collect(),
            is_pure,
            is_recursive,
        };
        if !is_pure {
            let mut shown: Vec<_> =
                formals.iter().filter(|_| self.random.chance(50)).copied().collect();
            let is_hidden =
                |formal: &Bind| self.scope.locals.iter().any(|it| it.name() == formal.name());
            shown.retain(|formal| !is_hidden(formal));
            body.extend(self.show_all(&shown));
        }
        body.extend(self.statements(1..=3, 2));
        if is_recursive {
            body.extend(self.recursion(&callable, counter));
        }
        if may_return && self.varies(35) {
            let depth = 1 + self.random.below(2);
            body.extend(self.ending(typ, depth));
        } else if !is_void && (self.program.dialect() == Dialect::Typed || self.random.chance(90)) {
            // A classic function may also end without `return`, and then gives 0.
            let terms = [self.pure(typ, 2), self.leaf(typ)];
            body.push(give(Some(self.join(typ, terms))));
        }
        let mut function = self.finish(callable.header, formals, body);
        if arrays.iter().any(|it| !it.shape.rows.is_empty()) {
            function.formal_sizes = vec![Vec::new(); function.formals.len()];
            function.formal_sizes.extend(arrays.iter().map(|it| it.sizes()));
        }
        function.formals.extend(arrays.iter().map(|it| it.bind));
        if self.may_use(Extension::Prototypes, 40) {
            self.program.prototypes.push(Function { body: Vec::new(), ..function.clone() });
        }
        self.program.functions.push(function);
        self.callables.push(callable);
    }

    fn empty_function(&mut self) {
        let typ = match self.target.dialect() {
            Dialect::Classic => Type::Int,
            Dialect::Typed if self.target.has(Feature::Type(Type::Void)) => Type::Void,
            Dialect::Typed => return,
        };
        let header = bind(typ, self.name("f0"));
        self.program.functions.push(Function::new(header, Vec::new(), Vec::new(), Span::default()));
        self.callables.push(Callable {
            header,
            formals: Vec::new(),
            arrays: Vec::new(),
            is_pure: true,
            is_recursive: false,
        });
    }

    /// The base case, the recursive call, and then statements that need the locals to survive it.
    fn recursion(&mut self, callable: &Callable, counter: Bind) -> Vec<Stmt> {
        let typ = callable.header.typ;
        let is_done = binop(
            variable(counter.name()),
            self.random.one_of([Op::Leq, Op::Less, Op::Equal]),
            integer(0),
        );
        let base = branch(is_done, give((typ != Type::Void).then(|| self.pure(typ, 1))), None);
        let mut actuals = self.actuals(callable);
        actuals[0] = binop(variable(counter.name()), Op::Sub, integer(1));
        let inner = call(callable.header.name(), actuals);
        let holder = self.scope.locals.iter().find(|local| {
            local.typ == typ && self.scope.assignable.iter().any(|it| it.name() == local.name())
        });
        let step = match holder.map(Bind::name) {
            Some(holder) => {
                let terms = [inner, variable(holder)];
                perform(assign(holder, self.join(typ, terms)))
            }
            None if callable.is_pure => perform(inner),
            None => show(&self.program.names, typ, inner),
        };
        [base, step].into_iter().chain(self.statements(0..=2, 1)).collect()
    }

    fn main(&mut self) {
        let (_, mut body) = self.open_scope(0, false, None);
        for _ in 0..if self.target.has(Part::Input) { 3 } else { 0 } {
            let local = self.fresh(Type::Int, "in");
            body.push(perform(assign(local.name(), call(self.name("getint"), Vec::new()))));
            self.scope.locals.push(local);
            self.scope.readable.push(local);
        }
        body.extend(self.open_arrays_of_main());
        for global in self.scope.assignable.clone() {
            // An optimiser cannot constant-fold a value that comes from the input.
            if global.typ == Type::Int && self.may_use(Part::Input, 85) {
                let read = call(self.name("getint"), Vec::new());
                body.push(perform(assign(global.name(), read)));
            } else if self.random.chance(50) {
                body.push(perform(assign(global.name(), self.literal(global.typ))));
            }
        }
        for callable in self.callables.clone() {
            body.extend(self.statements(1..=2, 2));
            for _ in 0..=self.random.below(2) {
                let value = call(callable.header.name(), self.actuals(&callable));
                body.push(show(&self.program.names, callable.header.typ, value));
            }
        }
        body.extend(self.statements(1..=3, 3));
        body.extend(self.show_all(&self.scope.readable));
        for array in self.scope.arrays.clone() {
            body.extend(self.show_items(array));
        }
        if self.program.dialect() == Dialect::Typed {
            body.push(give(Some(integer(0))));
        }
        let header = bind(Type::Int, self.name("main"));
        let main = self.finish(header, Vec::new(), body);
        self.program.functions.push(main);
    }

    fn show_all(&self, binds: &[Bind]) -> Vec<Stmt> {
        binds.iter().map(|it| show(&self.program.names, it.typ, variable(it.name()))).collect()
    }

    /// Builds the function, adding declarations for the locals that `body` does not declare.
    fn finish(&mut self, header: Bind, formals: Vec<Bind>, body: Vec<Stmt>) -> Function {
        let mut locals = std::mem::take(&mut self.scope.locals);
        let declared = body.iter().filter_map(Stmt::declaration).flat_map(|it| &it.declarators);
        locals.retain(|local| declared.clone().all(|it| it.bind.name() != local.name()));
        let locals = locals.into_iter().map(|local| build::declare(local, None));
        let body = locals.chain(std::mem::take(&mut self.scope.array_declarations)).chain(body);
        Function::new(header, formals, body.collect(), Span::default())
    }
}
