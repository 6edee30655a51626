//! The bodies of the functions that run projections: on one entry, or on a variable's whole list.

use super::leap::leap;
use super::{Operands, Retiring, Writer};
use crate::constraint::Variant;
use crate::constraint::cases::Code;
use crate::constraint::pc::Body;
use crate::constraint::wiring::Role;
use nicolog_model::Number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Runs the code on `entry`, and returns its verdict.
pub fn function_body(variant: &Variant, code: &Code, operands: Operands) -> TokenStream {
    let leap = leap(variant, operands);
    let work = on_entry(code, operands, &Retiring { when: None, how: quote!(return Ok(Verdict::Entailed);) });
    quote!(#leap #work Ok(Verdict::Open))
}

/// Runs a role on each entry of `list`. With `spares_short_lists`, only a long one has its entailed entries retired.
pub fn watcher_body(variant: &Variant, role: &Role, operands: Operands, spares_short_lists: bool) -> TokenStream {
    let (Role { code, is_fixed, .. }, leap) = (role, leap(variant, operands));
    let may_retire = code.bodies().any(|body| body.entailed.known() != Some(false));
    let width = Literal::usize_unsuffixed(operands.entry.len());
    let retire =
        Retiring { when: spares_short_lists.then(|| quote!(is_long)), how: quote!(cursor.retire(#width); continue;) };
    let (once, work) = match code {
        Code::Whole(body) if *is_fixed => {
            let (mut writer, is_own) = (Writer::new(body, operands), |operand| operands.own == Some(operand));
            let (once, loads, work) = (writer.loads(is_own), writer.loads(|it| !is_own(it)), writer.work(&retire));
            (once, quote!(#loads #work))
        }
        _ => (TokenStream::new(), on_entry(code, operands, &retire)),
    };
    let finish = may_retire.then(|| quote!(cursor.finish(e);));
    let is_long = (may_retire && spares_short_lists).then(|| quote!(let is_long = list.is_long(#width);));
    quote! {
        #once
        #is_long
        let mut cursor = list.cursor();
        while cursor.has_more() {
            let entry = cursor.entry();
            #leap
            #work
            cursor.keep(#width);
        }
        #finish
        Ok(())
    }
}

fn on_entry(code: &Code, operands: Operands, retire: &Retiring) -> TokenStream {
    let run = |body: &Body| {
        let mut writer = Writer::new(body, operands);
        let (loads, work) = (writer.loads(|_| true), writer.work(retire));
        quote!(#loads #work)
    };
    let (flag, if_zero, if_one, if_either) = match code {
        Code::Whole(body) => return run(body),
        Code::Cases { flag, if_zero, if_one, if_either } => {
            (*flag, run(if_zero), run(if_one), if_either.as_ref().map(run))
        }
    };
    let place = operands.place(flag);
    let flag = if operands.own == Some(flag) { quote!(own) } else { quote!(entry.var(#place)) };
    match if_either {
        Some(if_either) => {
            quote!(if #flag.low() != 0 { #if_one } else if #flag.high() == 0 { #if_zero } else { #if_either })
        }
        None => quote!(if #flag.low() != 0 { #if_one } else { #if_zero }),
    }
}
