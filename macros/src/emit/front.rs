//! The start of `__scan`: blanks and one-byte tokens.

use proc_macro2::TokenStream;
use quote::quote;

use super::bytes;
use super::data::{Data, number};
use crate::plan::{ByteSet, Front, Unit, group};

/// The bit of a first byte that is no token, which every next byte has too.
const NEVER: u16 = 1;

/// Returns from `__scan`, or leaves `__pos` at the first byte of a match attempt.
pub fn body(fronts: &[Front], data: &mut Data) -> TokenStream {
    // Modes that inherit mostly have the front of their parent.
    let mut arms: Vec<(Vec<usize>, &Front)> = Vec::new();
    for (mode, front) in fronts.iter().enumerate() {
        group(&mut arms, front, |modes| modes.push(mode));
    }
    let codes: Vec<_> = arms.iter().map(|arm| code(arm.1, data)).collect();
    let modes = arms.iter().map(|arm| arm.0.iter().map(|&mode| number(mode)).collect::<Vec<_>>());
    let fronts = match &codes[..] {
        [only] => only.clone(),
        _ => quote!(match __situation.mode { #(#(#modes)|* => { #codes })* _ => {} }),
    };
    quote! {
        if __pos >= __length {
            __mm::cold_path();
            __place.begin(__pos);
            return __place.starved();
        }
        #fronts
    }
}

fn code(front: &Front, data: &mut Data) -> TokenStream {
    let blanks = (!front.blanks.is_empty()).then(|| blanks(front, data));
    let units = (!front.units.is_empty()).then(|| units(front, data));
    quote!(#blanks #units)
}

/// All is in one array, whose address takes one register. With more, the function would save some
/// before it returns a token of one byte.
fn units(front: &Front, data: &mut Data) -> TokenStream {
    let ids = actions_by_byte(&front.units);
    let (rows, is_whole) = match front.units.iter().all(|unit| unit.going_on.is_empty()) {
        true => (ids.to_vec(), quote!(__row[__first] != __mm::u16::MAX)),
        false => {
            let [by_first, by_next] = going_on_tables(&front.units);
            let is_whole = quote! {
                __row[256 + __first] & if __pos + 1 < __length {
                    __row[512 + __bytes[__pos + 1] as __mm::usize]
                } else {
                    __mm::cold_path();
                    !0
                } == 0
            };
            ([ids, by_first, by_next].concat(), is_whole)
        }
    };
    let rows = data.halfwords(&rows);
    quote! {
        let (__row, __first) = (#rows, __bytes[__pos] as __mm::usize);
        if #is_whole {
            __place.begin(__pos);
            return __place.accept(__row[__first] as __mm::u32, __pos + 1);
        }
    }
}

fn actions_by_byte(units: &[Unit]) -> [u16; 256] {
    let mut ids = [u16::MAX; 256];
    units.iter().for_each(|unit| ids[usize::from(unit.byte)] = unit.action.0 as u16);
    ids
}

/// Bits by first byte and by next byte, which share one if the first may be no whole token there.
fn going_on_tables(units: &[Unit]) -> [[u16; 256]; 2] {
    let [mut by_first, mut by_next] = [[NEVER; 256]; 2];
    let mut sets: Vec<ByteSet> = Vec::new();
    for unit in units {
        by_first[usize::from(unit.byte)] = 0;
        if unit.going_on.is_empty() {
            continue;
        }
        let place = sets.iter().position(|set| *set == unit.going_on).unwrap_or_else(|| {
            sets.push(unit.going_on);
            sets.len() - 1
        });
        // Sets that share the last bit only send more tokens to the states.
        let bit = 2 << place.min(14);
        by_first[usize::from(unit.byte)] = bit;
        unit.going_on.bytes().into_iter().for_each(|next| by_next[usize::from(next)] |= bit);
    }
    [by_first, by_next]
}

/// One blank is common, and so is a line break with indentation. Both are passed by branches, which
/// unlike a vector do not hold up the next token. Only other runs get as far as the vector.
fn blanks(front: &Front, data: &mut Data) -> TokenStream {
    let set = &front.blanks;
    let is_blank = bytes::test(set, &quote!(__bytes[__pos]), data);
    let stop_at_end = quote!(if __pos >= __length {
        break '__blanks;
    });
    let step = |rest: TokenStream| quote!(if #is_blank { __pos += 1; #stop_at_end #rest });
    let run = bytes::run(set, false, data);
    let rest = step(step(quote!(if #is_blank { #run #stop_at_end })));
    let indentation = set.contains(b' ').then(|| {
        quote! {
            __pos = __mm::indentation(&__bytes, __pos);
            #stop_at_end
        }
    });
    let pass = step(quote!(if #is_blank { #indentation #rest }));
    let kinds = data.array(&front.blank_kinds);
    quote! {
        '__passed: {
            '__blanks: {
                #pass
                break '__passed;
            }
            __mm::cold_path();
            if __place.is_partial() {
                __pos = __mm::undecided_blank(&__bytes, __from, #kinds);
            }
            __place.begin(__pos);
            return __place.starved();
        }
    }
}
