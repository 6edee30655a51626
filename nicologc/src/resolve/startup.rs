//! The goals that the program starts from.

use super::Resolver;
use crate::diagnostics::Diagnostic;
use crate::load::LoadOptions;
use crate::load::Outline;
use crate::load::convert::{Located, Variables};
use crate::load::database::{Meaning, SourceClause, SourceId, show};
use crate::load::library::Library;
use crate::program::{Entry, Indicator, Main, Name, Program, Span, Startup, Term};

impl Resolver<'_> {
    pub(crate) fn add_entry_points(&mut self, program: &mut Program, outline: Outline, options: &LoadOptions) {
        let module = outline.main_module.unwrap_or(self.database.user.clone());
        let calls_main = |goal: &SourceClause| goal.body.chain(",").iter().any(|it| it.functor() == Some(("main", 0)));
        let runs_main = outline.directives.iter().any(calls_main);
        let has_initialization = !outline.initialization.is_empty();
        let is_remote = outline.initialization.iter().all(|goal| goal.module != module);
        let remote = outline.initialization.first().map(|goal| goal.span).filter(|_| is_remote);
        program.startup = outline.directives.into_iter().map(|goal| self.startup(goal, false)).collect();
        program.startup.extend(outline.initialization.into_iter().map(|goal| self.startup(goal, true)));
        program.main = match outline.main {
            _ if options.embedded => Main::None,
            _ if options.top_level => Main::TopLevel,
            Some(goal) => Main::Goal(self.startup(goal, true)),
            None if runs_main => Main::None,
            None if has_initialization => {
                remote.into_iter().for_each(|span| self.warn_of_displaced_main(&module, span));
                Main::None
            }
            None => self.default_main(module).map_or(Main::TopLevel, Main::Goal),
        };
        program.entries.iter().for_each(|entry| self.check_entry(entry));
    }

    fn warn_of_displaced_main(&mut self, module: &Name, span: Span) {
        if self.database.find(&Indicator { module: module.clone(), name: "main".into(), arity: 0 }).is_some() {
            let warning = Diagnostic::warning(span, "this initialization goal runs instead of main/0");
            self.database.diagnostics.push(warning.with_help("to run both, add `:- initialization(main, main).`"));
        }
    }

    fn startup(&mut self, goal: SourceClause, is_initialization: bool) -> Startup {
        let span = goal.span;
        let reported_as =
            goal.body.name().map_or(("initialization".into(), 1), |name| (name.clone(), goal.body.terms().len()));
        let is_compound_goal = super::closure::is_control(&goal.body.term);
        let reported_as = if is_compound_goal { ("initialization".into(), 1) } else { reported_as };
        let id = self.database.invent(self.database.user.clone(), "start", reported_as, vec![goal]);
        let sources = &self.database.sources;
        let (position, text) = (sources.position(span), sources.excerpt(span));
        Startup { predicate: self.request(id), is_initialization, span, position, text }
    }

    /// Has the program call a system predicate before anything else.
    pub(crate) fn start_with(&mut self, program: &mut Program, name: &str) {
        let first_file = self.database.uses_clpbnr.then(Span::default);
        let Some(span) = self.predicates.first().map(|predicate| predicate.span).or(first_file) else { return };
        let (body, module) = (Located { term: Term::atom(name), span }, self.database.system.clone());
        let goal = SourceClause::of_goal(body, module, Variables::default());
        program.startup.insert(0, self.startup(goal, false));
        self.resolve_requested();
    }

    fn default_main(&mut self, module: Name) -> Option<Startup> {
        let Meaning::Program(id) = self.database.meaning(&module, &"main".into(), 0) else { return None };
        let body = Located { term: Term::atom("main"), span: self.database[id].span };
        let goal = SourceClause::of_goal(body, module, Variables::default());
        Some(Startup { text: "main".into(), ..self.startup(goal, true) })
    }

    /// A `main/0` that calls `main/1` on the program's arguments, if the goal is `main` and only the latter is defined.
    pub(crate) fn main_with_arguments(&mut self, goal: &Located, module: &Name) -> Option<SourceId> {
        let name = goal.name().filter(|_| goal.functor() == Some(("main", 0)))?;
        let Meaning::Program(_) = self.database.meaning(module, name, 1) else { return None };
        let mut variables = Variables::default();
        let arguments = variables.named("Arguments".into());
        let fetch = Term::qualified(&self.database.system, Term::apply("argument_list", vec![arguments.clone()]));
        let body = goal.conjoin(vec![goal.with(fetch), goal.with(Term::apply("main", vec![arguments]))]);
        let id = self.database.declare(Indicator { module: module.clone(), name: name.clone(), arity: 0 }, goal.span);
        self.database.add_clause(id, SourceClause::of_goal(body, module.clone(), variables));
        Some(id)
    }

    fn check_entry(&mut self, entry: &Entry) {
        let arity = entry.parameters.len();
        match self.database.meaning(&entry.module, &entry.name, arity) {
            Meaning::Program(id) => self.open(id),
            Meaning::System(name) if Library::defines(self.database.dialect, &name, arity) => {}
            Meaning::System(name) => {
                let message = format!("the entry {} is not defined", show(&name, arity));
                self.database.diagnostics.push(Diagnostic::error(entry.span, message));
            }
        }
    }
}
