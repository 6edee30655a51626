//! Arithmetic: inline on small integers, with one call for every other case.

use super::names::number;
use super::scope::{Emitter, Local, Scope};
use crate::lower::code::{Comparison, Expression, Formula, Value};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_, '_> {
    pub fn evaluate(
        &mut self,
        result: &Value,
        inline: Option<&Expression>,
        formula: &Formula,
        scope: &mut Scope,
    ) -> TokenStream {
        let inline = inline.filter(|_| self.is_hot);
        let (mut code, arguments) = self.operands(formula, inline.is_some(), scope);
        let name =
            if let Value::Variable(variable) = result { self.name_for(*variable) } else { self.temporary("value") };
        let fail = scope.fail();
        code.extend(match inline.map(|expression| self.expression(expression, scope)) {
            Some(small) => quote! {
                let small = #small;
                let #name = if small.is_exact { small.term } else {
                    let Ok(value) = fast::evaluate(e, #arguments) else { #fail };
                    value
                };
            },
            None => quote!(let Ok(#name) = compact::evaluate(e, #arguments) else { #fail };),
        });
        code.extend(self.deliver(&Local::direct(name), true, result, scope));
        code
    }

    pub fn compare(
        &mut self,
        comparison: Comparison,
        inline: Option<&[Expression; 2]>,
        formula: &Formula,
        scope: &mut Scope,
    ) -> TokenStream {
        let inline = inline.filter(|_| self.is_hot);
        let ((code, arguments), fail) = (self.operands(formula, inline.is_some(), scope), scope.fail());
        let Some([left, right]) = inline else { return quote!(#code if !compact::holds(e, #arguments) { #fail }) };
        let (left, right) = (self.expression(left, scope), self.expression(right, scope));
        let fails = match comparison {
            Comparison::Less => quote!(!left.term.is_below(right.term)),
            Comparison::GreaterOrEqual => quote!(left.term.is_below(right.term)),
            Comparison::Greater => quote!(!right.term.is_below(left.term)),
            Comparison::LessOrEqual => quote!(right.term.is_below(left.term)),
            Comparison::Equal => quote!(left.term.0 != right.term.0),
            Comparison::Unequal => quote!(left.term.0 == right.term.0),
        };
        quote! {
            #code
            let (left, right) = (#left, #right);
            if left.is_exact & right.is_exact {
                if #fails { #fail }
            } else if !fast::holds(e, #arguments) {
                #fail
            }
        }
    }

    /// Code that readies the formula's variables, and the arguments that name it to the runtime.
    fn operands(&mut self, formula: &Formula, is_inline: bool, scope: &mut Scope) -> (TokenStream, TokenStream) {
        self.effects.throws = true;
        let (mut code, mut terms) = self.build_variables(&formula.variables, scope);
        for (&variable, term) in formula.variables.iter().zip(&mut terms) {
            if is_inline && !term.is_direct {
                let name = self.name_for(variable);
                code.extend(quote!(let #name = #term.step();));
                *term = Local { code: quote!(#name), is_direct: true, ..*term };
                scope.locals.insert(variable, term.clone());
            }
        }
        let index = number(formula.index);
        (code, quote!(#index, &[#(#terms),*]))
    }

    fn expression(&mut self, expression: &Expression, scope: &Scope) -> TokenStream {
        let term = match expression {
            Expression::Variable(variable) => scope.locals[variable].code.clone(),
            Expression::Small(value) => self.names.small(*value),
            Expression::Apply(method, operands) => {
                let method = format_ident!("{method}");
                let operands: Vec<_> = operands.iter().map(|operand| self.expression(operand, scope)).collect();
                let (first, others) = (&operands[0], &operands[1..]);
                return quote!(#first.#method(#(#others)*));
            }
        };
        quote!(Small::of(#term))
    }
}
