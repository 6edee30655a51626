//! Sequences of operations, and alternatives that need no choicepoint.

use super::names::number;
use super::scope::{Emitter, Hazards, Local, Scope};
use crate::lower::code::{Operation, TypeTest, Value, commit_position};
use crate::program::Variable;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use rustc_hash::FxHashMap;

/// Emits the operations after a condition. Its code must not run off its end.
pub type Finish<'f, Emitter> = &'f mut dyn FnMut(&mut Emitter, &[Operation], Scope) -> TokenStream;

impl Emitter<'_, '_> {
    /// The rest of a rule.
    pub fn sequence(&mut self, operations: &[Operation], mut scope: Scope) -> TokenStream {
        let mut code = TokenStream::new();
        for (position, operation) in operations.iter().enumerate() {
            let rest = &operations[position + 1..];
            let end = match operation {
                Operation::Call(callee, arguments) => self.call(*callee, arguments, rest, scope),
                Operation::Cases(barrier, arms) if rest.is_empty() => {
                    self.arms(arms, *barrier, &scope, &mut Self::sequence)
                }
                Operation::Fail => scope.fail(),
                _ => {
                    code.extend(self.operation(operation, &mut scope));
                    continue;
                }
            };
            return quote!(#code #end);
        }
        let pop = scope.slots.map(|_| quote!(e.pop_frame();));
        if self.merged.is_some() {
            quote!(#code #pop break 'exit;)
        } else {
            quote!(#code #pop return Ok(e.continuation);)
        }
    }

    fn operations(&mut self, operations: &[Operation], scope: &mut Scope) -> TokenStream {
        operations.iter().map(|operation| self.operation(operation, scope)).collect()
    }

    fn arms(&mut self, arms: &[Vec<Operation>], barrier: Variable, scope: &Scope, finish: Finish<Self>) -> TokenStream {
        let emit = |(position, arm): (usize, &Vec<Operation>)| {
            self.arm(arm, barrier, position + 1 < arms.len(), scope.clone(), finish)
        };
        arms.iter().enumerate().map(emit).collect()
    }

    /// One alternative. If another follows, it starts with a condition, and runs off its end when that fails.
    pub fn arm(
        &mut self,
        body: &[Operation],
        barrier: Variable,
        is_followed: bool,
        mut scope: Scope,
        finish: Finish<Self>,
    ) -> TokenStream {
        let commit = commit_position(body);
        let (condition, mut rest) = body.split_at(commit.unwrap_or(0));
        if commit.is_some() && matches!(rest[0], Operation::Cut(cut) if cut == barrier) {
            rest = &rest[1..];
        }
        let mut start = TokenStream::new();
        if count_uses(rest).contains_key(&barrier) {
            let name = self.temporary("barrier");
            start = quote!(let #name = e.barrier(););
            scope.locals.insert(barrier, Local::direct(name));
        }
        if !is_followed {
            let (condition, rest) = (self.operations(condition, &mut scope), finish(self, rest, scope));
            return quote!(#start #condition #rest);
        }
        let code = self.conditional(condition, rest, None, scope, finish);
        quote!(#start #code)
    }

    /// Runs `rest` if the condition succeeds, and otherwise undoes it and runs off its end. `keep` is code that leaves
    /// a choicepoint, for a condition that does not commit to `rest`.
    pub fn conditional(
        &mut self,
        condition: &[Operation],
        rest: &[Operation],
        keep: Option<TokenStream>,
        mut scope: Scope,
        finish: Finish<Self>,
    ) -> TokenStream {
        let (label, attempt) = (self.label("otherwise"), self.temporary("attempt"));
        let outer = (scope.otherwise.replace(label.clone()), std::mem::take(&mut self.hazards));
        let test = self.operations(condition, &mut scope);
        let Hazards { binds, throws } = self.hazards;
        scope.otherwise = outer.0;
        self.hazards = Hazards { binds: binds || outer.1.binds, throws: throws || outer.1.throws };
        let rest = finish(self, rest, scope);
        if !binds {
            let keep = keep.map(|keep| quote!(if later != 0 { #keep }));
            let rethrow = throws.then(|| {
                quote!(if e.is_unwinding() {
                    return Err(Stop);
                })
            });
            return quote!(#label: { #test #keep #rest } #rethrow);
        }
        let may_keep_heap = condition.iter().any(|it| it.contains(&mut |it| matches!(it, Operation::Builtin(..))));
        let end = if may_keep_heap { quote!(e.keep_attempt(#attempt);) } else { quote!(e.end_attempt(#attempt);) };
        let end = keep.map_or(end.clone(), |keep| quote!(#end if later != 0 { #keep e.backdate_choice(#attempt); }));
        let helpers = &self.helpers;
        quote! {
            let #attempt = e.begin_attempt();
            #label: { #test #end #rest }
            if !#helpers::abandon(e, #attempt) { return Err(Stop); }
        }
    }

    /// Alternatives without calls. They yield the variables that first occur in them and are used elsewhere.
    fn joined_arms(&mut self, arms: &[Vec<Operation>], barrier: Variable, scope: &mut Scope) -> TokenStream {
        let mut results: Vec<(Variable, usize)> = count_uses(arms.iter().flatten()).into_iter().collect();
        results.retain(|(variable, uses)| !scope.locals.contains_key(variable) && *uses < self.uses[variable]);
        results.sort_unstable();
        let values: Vec<Value> = results.iter().map(|&(variable, _)| Value::Variable(variable)).collect();
        let done = self.label("done");
        let arms = self.arms(arms, barrier, scope, &mut |emitter, rest, mut scope| {
            let code = emitter.operations(rest, &mut scope);
            let (build, terms) = emitter.build(&values, &mut scope);
            quote!(#code #build break #done (#(#terms,)*);)
        });
        let names: Vec<_> = results.iter().map(|&(variable, _)| self.name_for(variable)).collect();
        scope.locals.extend(results.iter().zip(&names).map(|(&(variable, _), name)| (variable, Local::new(name))));
        let types = names.iter().map(|_| quote!(Term));
        quote!(let (#(#names,)*): (#(#types,)*) = #done: { #arms };)
    }

    /// An operation that control may pass.
    fn operation(&mut self, operation: &Operation, scope: &mut Scope) -> TokenStream {
        let (helpers, fail) = (self.helpers.clone(), scope.fail());
        match operation {
            Operation::Unify(Value::Variable(variable), value) => self.match_or_assign(*variable, value, scope),
            Operation::Unify(left, right) => {
                let (build, terms) = self.build(&[left.clone(), right.clone()], scope);
                let unify = self.require(quote!(compact::unify(e, #(#terms),*)), scope);
                quote!(#build #unify)
            }
            Operation::Match(variable, value) => self.match_variable(*variable, value, scope),
            Operation::Assign(variable, value) => self.assign(*variable, value, scope),
            Operation::Evaluate(result, inline, formula) => self.evaluate(result, inline.as_ref(), formula, scope),
            Operation::Compare(comparison, inline, formula) => {
                self.compare(*comparison, inline.as_ref(), formula, scope)
            }
            Operation::Type(TypeTest(method), value, wanted) => {
                let (build, terms) = self.build(std::slice::from_ref(value), scope);
                let (method, not) = (format_ident!("{method}"), wanted.then(|| quote!(!)));
                quote!(#build if #not #helpers::resolve(#(#terms)*).#method() { #fail })
            }
            Operation::Identical(left, right, wanted) => {
                let is_word = |value: &Value| matches!(value, Value::Atom(_) | Value::Small(_));
                let values = if is_word(left) { [right.clone(), left.clone()] } else { [left.clone(), right.clone()] };
                let (build, terms) = self.build(&values, scope);
                let (left, right, not) = (&terms[0], &terms[1], wanted.then(|| quote!(!)));
                if is_word(&values[1]) {
                    return quote!(#build if #not #helpers::resolve(#left).is(#right) { #fail });
                }
                quote!(#build if #not #helpers::identical(e, #left, #right) { #fail })
            }
            Operation::Precedes(left, right, wanted) => {
                let ((build, terms), not) =
                    (self.build(&[left.clone(), right.clone()], scope), wanted.then(|| quote!(!)));
                quote!(#build if #not #helpers::precedes(e, #(#terms),*) { #fail })
            }
            Operation::Apply(function, operands, result) => self.apply(*function, operands, result, scope),
            Operation::Builtin(index, arguments, place) => {
                let (build, terms) = self.build(arguments, scope);
                let (builtin, place) = (self.names.builtin(*index), self.names.place(*place));
                let call = self.require(quote!(compact::builtin(e, #builtin, #place, &[#(#terms),*])), scope);
                quote!(#build #call)
            }
            Operation::Post(index, arguments, place) => {
                let (build, terms) = self.build(arguments, scope);
                let (post, place) = (format_ident!("CONSTRAINT_{index}"), self.names.place(*place));
                self.hazards = Hazards::ANY;
                quote!(#build if let Err(Stop) = #post.post(e, &[#(#terms),*]) { compact::blame(e, #place); #fail })
            }
            Operation::Fetch(structure, fields) => {
                let (name, structure) = (self.temporary("variables"), scope.locals[structure].clone());
                for (index, variable) in fields.iter().map(|&(index, variable)| (number(index), variable)) {
                    scope.locals.insert(variable, Local::new(quote!(#name.field(#index))));
                }
                quote!(let #name = compact::resolve(#structure);)
            }
            Operation::Cut(barrier) => {
                let barrier = &scope.locals[barrier];
                quote!(#helpers::cut(e, #barrier);)
            }
            Operation::Cases(barrier, arms) => self.joined_arms(arms, *barrier, scope),
            Operation::Fail => fail,
            Operation::Call(..) => unreachable!("outlining leaves no call before a join"),
        }
    }
}

pub fn count_uses<'a>(operations: impl IntoIterator<Item = &'a Operation>) -> FxHashMap<Variable, usize> {
    let mut uses = FxHashMap::default();
    operations.into_iter().for_each(|it| it.visit_variables(&mut |variable| *uses.entry(variable).or_default() += 1));
    uses
}
