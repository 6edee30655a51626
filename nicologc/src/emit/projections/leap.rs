//! The statement with which the code of an equation starts, if that may leap.

use super::Operands;
use crate::constraint::Variant;
use nicolog_model::Multilinear;
use nicolog_runtime::__private::leap::leaping_operands;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn leap(variant: &Variant, operands: Operands) -> Option<TokenStream> {
    let equation = variant.model.as_ref()?.multilinear()?;
    let leaping = leaping_operands(&equation, |operand| variant.assumed[operand].is_integer)?;
    let Multilinear { terms, constant } = equation;
    let (mut candidates, mut bystanders, mut all) = (Vec::new(), Vec::new(), Vec::new());
    for (operand, fact) in variant.assumed.iter().enumerate() {
        let place = operands.place(operand);
        if fact.is_integer {
            all.push(quote!(Term::small(entry.integer(#place))));
        } else {
            let variable = if operands.own == Some(operand) { quote!(own) } else { quote!(entry.var(#place)) };
            all.push(quote!(#variable.term()));
            if leaping >> operand & 1 == 1 { candidates.push(variable) } else { bystanders.push(variable) }
        }
    }
    let terms = terms.iter().map(|&(coefficient, factors)| {
        let (coefficient, factors) = (Literal::i64_unsuffixed(coefficient), Literal::u32_unsuffixed(factors));
        quote!((#coefficient, #factors))
    });
    let constant = Literal::i64_unsuffixed(constant);
    Some(quote! {
        if #(#bystanders.is_fixed() &&)* leap::are_two_open([#(#candidates),*]) {
            const EQUATION: &leap::Equation = &leap::Equation { terms: &[#(#terms),*], constant: #constant };
            if let Err(Stop) = EQUATION.leap(e, &[#(#all),*]) { return Err(Stop); }
        }
    })
}
