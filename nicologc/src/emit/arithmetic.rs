//! Arithmetic: inline on small integers and, where a procedure shows signs of them, floats; one call for the rest.

use super::names::number;
use super::scope::{Emitter, Local, Scope};
use crate::lower::code::{Comparison, Expression, Formula, Value};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_, '_> {
    pub fn evaluate(
        &mut self,
        result: &Value,
        inline: Option<&Expression>,
        formula: &Formula,
        scope: &mut Scope,
    ) -> TokenStream {
        let small = inline.filter(|it| self.is_hot && it.suits_integers());
        let real = inline.filter(|it| self.uses_floats && it.suits_floats());
        let is_inline = small.or(real).is_some();
        let (code, arguments) = self.operands(formula, is_inline, scope);
        let name = if let Value::Variable(it) = result { self.name_for(*it) } else { self.temporary("value") };
        let (fail, helpers) = (scope.fail(), if is_inline { quote!(fast) } else { quote!(compact) });
        let mut value = quote!(match #helpers::evaluate(e, #arguments) { Ok(value) => value, Err(Stop) => { #fail } });
        if let Some(real) = real.map(|it| self.expression(it, "Real", scope)) {
            value = quote!({ let real = #real; if real.is_exact() { e.place_real(real) } else { #value } });
        }
        if let Some(small) = small.map(|it| self.expression(it, "Small", scope)) {
            value = quote!({ let small = #small; if small.is_exact { small.term } else { #value } });
        }
        let delivery = self.deliver(&Local::direct(&name), true, result, scope);
        quote!(#code let #name = #value; #delivery)
    }

    pub fn compare(
        &mut self,
        comparison: Comparison,
        inline: Option<&[Expression; 2]>,
        formula: &Formula,
        scope: &mut Scope,
    ) -> TokenStream {
        let small = inline.filter(|sides| self.is_hot && sides.iter().all(Expression::suits_integers));
        let real = inline.filter(|sides| self.uses_floats && sides.iter().all(Expression::suits_floats));
        let is_inline = small.or(real).is_some();
        let (code, arguments) = self.operands(formula, is_inline, scope);
        let (fail, helpers) = (scope.fail(), if is_inline { quote!(fast) } else { quote!(compact) });
        let opposite = match comparison {
            Comparison::Less => quote!(>=),
            Comparison::GreaterOrEqual => quote!(<),
            Comparison::Greater => quote!(<=),
            Comparison::LessOrEqual => quote!(>),
            Comparison::Equal => quote!(!=),
            Comparison::Unequal => quote!(==),
        };
        let mut test = quote!(if !#helpers::holds(e, #arguments) { #fail });
        if let Some([left, right]) = real.map(|sides| sides.each_ref().map(|it| self.expression(it, "Real", scope))) {
            test = quote! {
                let (left, right) = (#left, #right);
                if left.compares_with(right) { if left.value #opposite right.value { #fail } } else { #test }
            };
        }
        if let Some([left, right]) = small.map(|sides| sides.each_ref().map(|it| self.expression(it, "Small", scope))) {
            test = quote! {
                let (left, right) = (#left, #right);
                if left.is_exact & right.is_exact { if left.word() #opposite right.word() { #fail } } else { #test }
            };
        }
        quote!(#code #test)
    }

    /// Code that readies the formula's variables, and the arguments that name it to the runtime.
    fn operands(&mut self, formula: &Formula, is_inline: bool, scope: &mut Scope) -> (TokenStream, TokenStream) {
        self.hazards.throws = true;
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

    /// `kind` is the runtime's type to compute in.
    fn expression(&mut self, expression: &Expression, kind: &str, scope: &Scope) -> TokenStream {
        let term = match expression {
            Expression::Variable(variable) => scope.locals[variable].code.clone(),
            Expression::Small(value) => self.names.small(*value),
            Expression::Float(value) => {
                let bits = Literal::u64_unsuffixed(value.to_bits());
                return quote!(Real::from_bits(#bits));
            }
            Expression::Apply(method, operands) => {
                let method = format_ident!("{}", method.name);
                let operands: Vec<_> = operands.iter().map(|operand| self.expression(operand, kind, scope)).collect();
                let (first, others) = (&operands[0], &operands[1..]);
                return quote!(#first.#method(#(#others)*));
            }
        };
        let kind = format_ident!("{kind}");
        quote!(#kind::of(#term))
    }
}
