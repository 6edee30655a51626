//! The glue between `:- foreign` declarations and their C functions.

use crate::program::{Foreign, ForeignType, Mode, Parameter};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An expression for the program's `&[Foreign]`. It is the only generated code that is `unsafe`.
pub fn table(declarations: &[Foreign]) -> TokenStream {
    let rows = declarations.iter().map(row);
    quote!(&[#(#rows),*])
}

fn row(foreign: &Foreign) -> TokenStream {
    let (name, symbol) = (&*foreign.name, &*foreign.function);
    let (mut parameters, mut c_types, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
    for (index, Parameter { mode, kind }) in foreign.parameters.iter().enumerate() {
        let index = Literal::usize_unsuffixed(index);
        let (variant, field, c_type) = match kind {
            ForeignType::Integer => (quote!(Integer), quote!(integer), quote!(i64)),
            ForeignType::Float => (quote!(Float), quote!(float), quote!(f64)),
            ForeignType::Atom => (quote!(Atom), quote!(atom), quote!(*const ::core::ffi::c_char)),
        };
        let (direction, pointer, address) = match mode {
            Mode::Input => (quote!(Input), None, None),
            Mode::Output => (quote!(Output), Some(quote!(*mut)), Some(quote!(&raw mut))),
        };
        parameters.push(quote!(ForeignParameter::#direction(ForeignType::#variant)));
        c_types.push(quote!(#pointer #c_type));
        arguments.push(quote!(#address slots[#index].#field));
    }
    let (result, verdict) = if foreign.returns_boolean {
        (quote!(-> ::core::ffi::c_int), quote!(!= 0))
    } else {
        (quote!(), quote!(; true))
    };
    quote! {
        Foreign {
            name: #name,
            parameters: &[#(#parameters),*],
            call: |slots| {
                unsafe extern "C" {
                    #[link_name = #symbol]
                    fn function(#(_: #c_types),*) #result;
                }
                unsafe { function(#(#arguments),*) #verdict }
            },
        }
    }
}
