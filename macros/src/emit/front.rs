//! The body of `__find`, which is inlined into each caller: blanks and one-byte tokens.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::Data;
use super::{bytes, number};
use crate::plan::{ByteSet, Front};

pub fn body(fronts: &[Front], data: &mut Data) -> TokenStream {
    let codes: Vec<_> = fronts.iter().map(|front| code(front, data)).collect();
    let (mode, fronts) = match &codes[..] {
        [only] => (quote!(0), only.clone()),
        _ => {
            let modes = (0..codes.len()).map(number);
            (
                quote!(__mm::Modes::entry(__modes)),
                quote!(match __mode { #(#modes => { #codes })* _ => {} }),
            )
        }
    };
    quote! {
        let (__length, __mode, mut __pos) = (__bytes.len(), #mode, __from);
        if __pos >= __length {
            __mm::cold_path();
            return (__mm::NO_ACTION, __pos, __pos);
        }
        #fronts
        let (__action, __end) = __states(__scanner, __mode, __bytes, __pos);
        (__action, __pos, __end)
    }
}

fn code(front: &Front, data: &mut Data) -> TokenStream {
    let blanks = (!front.blanks.is_empty()).then(|| blanks(&front.blanks, data));
    let units = (!front.units.is_empty()).then(|| {
        let none = front.units.iter().map(|unit| unit.1.0 as u16 + 1).max().unwrap_or(0);
        let mut ids = [none; 256];
        front.units.iter().for_each(|&(byte, unit)| ids[usize::from(byte)] = unit.0 as u16);
        let (ids, none) = (data.numbers(&ids), number(none));
        quote! {
            let __unit = #ids[__bytes[__pos] as __mm::usize] as __mm::u32;
            if __unit < #none {
                return (__unit, __pos, __pos + 1);
            }
        }
    });
    quote!(#blanks #units)
}

/// One blank is common, and so is a line break with indentation. Both are passed by branches, which
/// unlike a vector do not hold up the next token. Only other runs get as far as the vector.
fn blanks(set: &ByteSet, data: &mut Data) -> TokenStream {
    let is_blank = bytes::test(set, &quote!(__bytes[__pos]), data);
    let stop_at_end = quote! {
        if __pos >= __length {
            __mm::cold_path();
            let __start = if __scanner.is_partial() { __from } else { __pos };
            return (__mm::NO_ACTION, __start, __start);
        }
    };
    let step = |rest: TokenStream| quote!(if #is_blank { __pos += 1; #stop_at_end #rest });
    let run = bytes::run(set, false, data);
    let rest = step(step(quote!(if #is_blank { #run #stop_at_end })));
    let indentation = set.contains(b' ').then(|| {
        quote! {
            __pos = __mm::indentation(__bytes, __pos);
            #stop_at_end
        }
    });
    step(quote!(if #is_blank { #indentation #rest }))
}
