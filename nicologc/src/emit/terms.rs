//! Building terms, and unifying with them.

use super::names::number;
use super::scope::{Emitter, Hazards, Local, Scope};
use crate::lower::code::{Function, Value};
use crate::program::Variable;
use nicolog_runtime::__private::Functor;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Cells that go on the heap together.
struct Batch {
    top: Ident,
    cells: Vec<TokenStream>,
}

impl Emitter<'_, '_> {
    /// Code that builds the values, and where each then is.
    pub fn build(&mut self, values: &[Value], scope: &mut Scope) -> (TokenStream, Vec<Local>) {
        let mut code = TokenStream::new();
        // Copying a template moves the heap top, so it cannot be part of the batch.
        let mut copies = Vec::new();
        for value in values {
            let Value::Template(index, _, variables) = value else { continue };
            let (build, terms) = self.build_variables(variables, scope);
            let (name, index, fail) = (self.temporary("copy"), number(*index), scope.fail());
            code.extend(quote!(#build let Ok(#name) = compact::instantiate(e, #index, &[#(#terms),*]) else { #fail };));
            self.hazards.throws = true;
            copies.push(Local::direct(name));
        }
        let mut copies = copies.into_iter();
        let mut batch = Batch { top: self.temporary("cells"), cells: Vec::new() };
        let mut place = |value: &Value| match value {
            Value::Template(..) => copies.next().unwrap_or_default(),
            _ => self.place(value, None, &mut batch, scope),
        };
        let terms = values.iter().map(&mut place).collect();
        let Batch { top, cells } = batch;
        if !cells.is_empty() {
            code.extend(quote!(let #top = e.top(); e.place([#(#cells),*]);));
        }
        (code, terms)
    }

    pub fn build_variables(&mut self, variables: &[Variable], scope: &mut Scope) -> (TokenStream, Vec<Local>) {
        self.build(&variables.iter().copied().map(Value::Variable).collect::<Vec<_>>(), scope)
    }

    /// Adds a value's cells to the batch. A new variable lives in `cell`, the one that will hold the value, if any.
    fn place(&mut self, value: &Value, cell: Option<usize>, batch: &mut Batch, scope: &mut Scope) -> Local {
        let (top, start) = (batch.top.clone(), batch.cells.len());
        match value {
            Value::Variable(variable) => {
                let make = || {
                    let index = number(cell.unwrap_or(start));
                    let fresh = quote!(#top.variable(#index));
                    batch.cells.extend(cell.is_none().then(|| fresh.clone()));
                    Local::new(fresh)
                };
                scope.locals.entry(*variable).or_insert_with(make).clone()
            }
            Value::Atom(atom) => Local { is_constant: true, ..Local::direct(self.names.atom(*atom)) },
            Value::Small(value) => Local { is_constant: true, ..Local::direct(self.names.small(*value)) },
            Value::Constant(index, _) => {
                let index = number(*index);
                Local { is_constant: true, ..Local::direct(quote!(e.constant(#index))) }
            }
            Value::Compound(functor, fields) => {
                if *functor != Functor::LIST {
                    batch.cells.push(self.names.functor(*functor));
                }
                let first = batch.cells.len();
                batch.cells.resize(first + fields.len(), TokenStream::new());
                for (cell, field) in (first..).zip(fields) {
                    batch.cells[cell] = self.place(field, Some(cell), batch, scope).code;
                }
                let start = number(start);
                Local::direct(if *functor == Functor::LIST {
                    quote!(#top.list(#start))
                } else {
                    quote!(#top.structure(#start))
                })
            }
            Value::Template(..) => unreachable!("a template is never inside a compound value"),
        }
    }

    /// Unifies a variable that is probably unbound.
    pub fn assign(&mut self, variable: Variable, value: &Value, scope: &mut Scope) -> TokenStream {
        if let (Value::Variable(other), Some(local)) = (value, scope.locals.get(&variable))
            && !scope.locals.contains_key(other)
        {
            scope.locals.insert(*other, local.clone());
            return TokenStream::new();
        }
        let (build, terms) = self.build(std::slice::from_ref(value), scope);
        let assignment = self.assign_term(variable, &terms[0], !matches!(value, Value::Variable(_)), scope);
        quote!(#build #assignment)
    }

    fn assign_term(&mut self, variable: Variable, term: &Local, is_bound: bool, scope: &mut Scope) -> TokenStream {
        scope.selected.take_if(|selected| *selected == variable && is_bound);
        let Some(target) = scope.locals.get(&variable).cloned() else {
            scope.locals.insert(variable, term.clone());
            return TokenStream::new();
        };
        let helpers = &self.helpers;
        let call = if is_bound {
            quote!(#helpers::assign(e, #target, #term))
        } else {
            quote!(#helpers::pass(e, #target, #term))
        };
        self.require(call, scope)
    }

    /// Unifies a result with the term that was computed for it.
    pub fn deliver(&mut self, term: &Local, is_bound: bool, result: &Value, scope: &mut Scope) -> TokenStream {
        match result {
            Value::Variable(variable) => self.assign_term(*variable, term, is_bound, scope),
            _ => self.match_term(term.clone(), result, false, scope),
        }
    }

    pub fn apply(&mut self, function: Function, operands: &[Value], result: &Value, scope: &mut Scope) -> TokenStream {
        let ((build, terms), name, helpers) =
            (self.build(operands, scope), self.temporary("result"), self.helpers.clone());
        let fail = scope.fail();
        let unless_raised = |call: TokenStream| quote!(let Ok(#name) = #call else { #fail };);
        let (call, term) = match function {
            Function::Order => (quote!(let #name = #helpers::order(e, #(#terms),*);), Local::direct(&name)),
            Function::Arity => (quote!(let #name = #helpers::arity(#(#terms),*);), Local::direct(&name)),
            Function::Name(builtin, place) => {
                let (builtin, place) = (self.names.builtin(builtin), self.names.place(place));
                (unless_raised(quote!(#helpers::name(e, #builtin, #place, #(#terms),*))), Local::direct(&name))
            }
            Function::Argument(place) => {
                let place = self.names.place(place);
                (unless_raised(quote!(#helpers::argument(e, #place, #(#terms),*))), Local::new(&name))
            }
            Function::Arguments(place) => {
                let place = self.names.place(place);
                (unless_raised(quote!(compact::arguments(e, #place, #(#terms),*))), Local::direct(&name))
            }
        };
        self.hazards.throws |= !matches!(function, Function::Order | Function::Arity);
        let delivery = self.deliver(&term, term.is_direct, result, scope);
        quote!(#build #call #delivery)
    }

    /// Unifies a variable that is probably bound.
    pub fn match_variable(&mut self, variable: Variable, value: &Value, scope: &mut Scope) -> TokenStream {
        let Some(term) = scope.locals.get(&variable).cloned() else { return self.assign(variable, value, scope) };
        let is_selected = scope.selected.take_if(|selected| *selected == variable && value.key().is_some()).is_some();
        self.match_term(term, value, is_selected, scope)
    }

    /// Unifies a variable that is sometimes bound and sometimes not. Hot code has both cases inline.
    pub fn match_or_assign(&mut self, variable: Variable, value: &Value, scope: &mut Scope) -> TokenStream {
        let Some(term) = scope.locals.get(&variable).filter(|_| self.is_hot).cloned() else {
            return self.match_variable(variable, value, scope);
        };
        let mut new = Vec::new();
        value.visit_variables(&mut |inner| new.push(inner));
        new.sort_unstable();
        new.dedup();
        new.retain(|inner| !scope.locals.contains_key(inner) && self.is_used_again(*inner));
        let name = self.name_for(variable);
        let step = if term.is_direct { quote!(#term) } else { quote!(#term.step()) };
        scope.locals.insert(variable, Local { code: quote!(#name), is_direct: true, ..term });

        let (mut writing, mut reading) = (scope.clone(), scope.clone());
        let (build, built) = self.build(std::slice::from_ref(value), &mut writing);
        let read = self.match_variable(variable, value, &mut reading);
        let [written, found] = [&writing, &reading].map(|scope| new.iter().map(|inner| &scope.locals[inner]));
        let names: Vec<Ident> = new.iter().map(|&inner| self.name_for(inner)).collect();
        scope.selected = reading.selected;
        scope.locals.extend(new.iter().zip(&names).map(|(&inner, name)| (inner, Local::new(name))));
        quote! {
            let #name = #step;
            let (#(#names,)*) = if #name.is_free() {
                #build
                e.bind_plain(#name, #(#built)*);
                (#(#written,)*)
            } else {
                #read
                (#(#found,)*)
            };
        }
    }

    /// `is_selected` says that the term is resolved, and is unbound or has the value's principal functor.
    fn match_term(&mut self, term: Local, value: &Value, is_selected: bool, scope: &mut Scope) -> TokenStream {
        let helpers = self.helpers.clone();
        let (functor, fields) = match value {
            Value::Variable(variable) if !scope.locals.contains_key(variable) => {
                scope.locals.insert(*variable, term);
                return TokenStream::new();
            }
            Value::Compound(functor, fields) => (*functor, fields),
            _ => {
                let (build, values) = self.build(std::slice::from_ref(value), scope);
                let is_word = matches!(value, Value::Atom(_) | Value::Small(_));
                let helper = if is_word { quote!(expect) } else { quote!(unify) };
                let unify = self.require(quote!(#helpers::#helper(e, #term, #(#values)*)), scope);
                return quote!(#build #unify);
            }
        };
        self.hazards = Hazards::ANY;
        let (name, word, fail) = (self.temporary("term"), self.names.functor(functor), scope.fail());
        let term = if term.is_direct || !self.is_hot { term.code } else { quote!(#term.step()) };
        let open = match functor {
            _ if is_selected => quote!(#helpers::open_selected(e, #term, #word)),
            Functor::LIST => quote!(#helpers::open_list(e, #term)),
            _ => quote!(#helpers::open(e, #term, #word)),
        };
        let mut code = quote!(let Ok(#name) = #open else { #fail };);
        for (index, field) in fields.iter().enumerate() {
            let read = match (functor, index) {
                (Functor::LIST, 0) => quote!(#name.head()),
                (Functor::LIST, _) => quote!(#name.tail()),
                _ => {
                    let index = number(index);
                    quote!(#name.field(#index))
                }
            };
            match field {
                Value::Variable(variable) if scope.locals.contains_key(variable) => {}
                Value::Variable(variable) if !self.is_used_again(*variable) => continue,
                Value::Variable(variable) => {
                    let name = self.name_for(*variable);
                    code.extend(quote!(let #name = #read;));
                    scope.locals.insert(*variable, Local::new(name));
                    continue;
                }
                _ => {}
            }
            code.extend(self.match_term(Local::new(read), field, false, scope));
        }
        code
    }
}
