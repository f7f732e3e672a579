//! The start of `__scan`: blanks and one-byte tokens.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::bytes;
use super::data::{Data, number};
use crate::plan::{ByteSet, Front, Unit, group};

/// The bit of a first byte that is no token, which every next byte has too.
const NEVER: u16 = 1;

/// Returns from `__scan`, or leaves `__pos` past the blanks. Each caller has a copy, so it is kept small.
pub fn body(fronts: &[Front], data: &mut Data) -> TokenStream {
    by_mode(fronts, |front| {
        let blanks = (!front.blanks.is_empty()).then(|| blanks(front, data));
        let units = unit_rows(front, data).map(|rows| {
            let (is_there, is_whole) = match front.has_unsure_units() {
                // After blanks, one byte is known to be there.
                true if blanks.is_some() => (
                    quote!(__pos + 1 < __length),
                    quote!(#rows[256 + __first] & #rows[512 + __bytes[__pos + 1] as __mm::usize] == 0),
                ),
                true => (
                    quote!(let __mm::Some(__pair) = __mm::chunk(&__bytes, __pos, 2)),
                    quote!(#rows[256 + __first] & #rows[512 + __pair[1] as __mm::usize] == 0),
                ),
                false => (quote!(__pos < __length), quote!(#rows[__first] != __mm::u16::MAX)),
            };
            let first = if front.has_unsure_units() && blanks.is_none() { quote!(__pair[0]) } else { quote!(__bytes[__pos]) };
            quote! {
                if #is_there {
                    let __first = #first as __mm::usize;
                    if #is_whole {
                        __place.begin(__pos);
                        return __place.accept(#rows[__first] as __mm::u32, __pos + 1);
                    }
                }
            }
        });
        quote!(#blanks #units)
    })
}

/// What the front leaves to do at the last byte, and after it.
pub fn at_end(fronts: &[Front], data: &mut Data) -> TokenStream {
    let units = by_mode(fronts, |front| {
        let test = |rows| {
            quote! {
                let __first = __bytes[__pos] as __mm::usize;
                if #rows[256 + __first] == 0 {
                    return __place.accept(#rows[__first] as __mm::u32, __length);
                }
            }
        };
        front
            .has_unsure_units()
            .then(|| unit_rows(front, data).map(test))
            .flatten()
            .unwrap_or_default()
    });
    let margin = usize::from(fronts.iter().any(Front::has_unsure_units));
    quote! {
        if __pos + #margin >= __length {
            __mm::cold_path();
            if __pos >= __length {
                return __place.starved();
            }
            #units
        }
    }
}

fn by_mode(fronts: &[Front], mut code: impl FnMut(&Front) -> TokenStream) -> TokenStream {
    // Modes that inherit mostly have the front of their parent.
    let mut arms: Vec<(Vec<usize>, &Front)> = Vec::new();
    for (mode, front) in fronts.iter().enumerate() {
        group(&mut arms, front, |modes| modes.push(mode));
    }
    let codes: Vec<_> = arms.iter().map(|arm| code(arm.1)).collect();
    let modes = arms.iter().map(|arm| arm.0.iter().map(|&mode| number(mode)).collect::<Vec<_>>());
    match &codes[..] {
        [only] => only.clone(),
        _ => quote!(match __situation.mode { #(#(#modes)|* => { #codes })* _ => {} }),
    }
}

/// Actions, and if need be the rows of `going_on_tables`, in one array, whose address takes one register.
fn unit_rows(front: &Front, data: &mut Data) -> Option<Ident> {
    let mut rows = vec![(!front.units.is_empty()).then(|| actions_by_byte(&front.units))?];
    rows.extend(
        front.has_unsure_units().then(|| going_on_tables(&front.units)).into_iter().flatten(),
    );
    Some(data.halfwords(&rows.concat()))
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
                #stop_at_end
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
