//! The prologue of `__scan`, which skips blanks and looks up tokens of one byte.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::bytes;
use super::data::{Data, number};
use crate::base::sequence::{IntoVec, PushAll};
use crate::plan::{ByteSet, OneByteToken, Prologue, group};

/// This bit is set for each first byte that is no token and for every next byte, so that such a
/// first byte always goes on to the automaton.
const NEVER: u16 = 1;

/// Code that returns from `__scan`, or else leaves `__pos` past the blanks. Each caller of `next` has
/// a copy, so it is kept small.
pub fn body(prologues: &[Prologue], data: &mut Data) -> TokenStream {
    by_mode(prologues, |prologue| {
        let blanks = (!prologue.blanks.is_empty()).then(|| blanks(prologue, data));
        let tokens = token_rows(prologue, data).map(|rows| {
            let (is_there, is_whole) = match prologue.needs_next_byte() {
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
            let first = if prologue.needs_next_byte() && blanks.is_none() { quote!(__pair[0]) } else { quote!(__bytes[__pos]) };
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
        quote!(#blanks #tokens)
    })
}

/// Code for the last byte of the input and for its end. The prologue leaves these cases out to stay small.
pub fn at_end(prologues: &[Prologue], data: &mut Data) -> TokenStream {
    let tokens = by_mode(prologues, |prologue| {
        let test = |rows| {
            quote! {
                let __first = __bytes[__pos] as __mm::usize;
                if #rows[256 + __first] == 0 {
                    return __place.accept(#rows[__first] as __mm::u32, __length);
                }
            }
        };
        prologue
            .needs_next_byte()
            .then(|| token_rows(prologue, data).map(test))
            .flatten()
            .unwrap_or_default()
    });
    let margin = usize::from(prologues.iter().any(Prologue::needs_next_byte));
    quote! {
        if __pos + #margin >= __length {
            __mm::cold_path();
            if __pos >= __length {
                return __place.exhausted();
            }
            #tokens
        }
    }
}

fn by_mode(prologues: &[Prologue], mut code: impl FnMut(&Prologue) -> TokenStream) -> TokenStream {
    // Modes that inherit mostly have the prologue of their parent.
    let mut arms: Vec<(Vec<usize>, &Prologue)> = Vec::new();
    for (mode, prologue) in prologues.iter().enumerate() {
        group(&mut arms, prologue, |modes| modes.push(mode));
    }
    let codes = arms.iter().map_to_vec(|arm| code(arm.1));
    let modes = arms.iter().map(|arm| arm.0.iter().map_to_vec(|&mode| number(mode)));
    match &codes[..] {
        [only] => only.clone(),
        _ => quote!(match __condition.mode { #(#(#modes)|* => { #codes })* _ => {} }),
    }
}

/// An array with the action of each first byte, and then the two `continuation_tables` if they are
/// needed. As one array, all three take one register for their address.
fn token_rows(prologue: &Prologue, data: &mut Data) -> Option<Ident> {
    let mut rows = vec![(!prologue.tokens.is_empty()).then(|| actions_by_byte(&prologue.tokens))?];
    rows.push_all(
        prologue
            .needs_next_byte()
            .then(|| continuation_tables(&prologue.tokens))
            .into_iter()
            .flatten(),
    );
    Some(data.halfwords(&rows.concat()))
}

fn actions_by_byte(tokens: &[OneByteToken]) -> [u16; 256] {
    let mut ids = [u16::MAX; 256];
    for token in tokens.iter() {
        ids[usize::from(token.byte)] = token.action.0 as u16;
    }
    ids
}

/// Two tables of bits, by first byte and by next byte. If their entries share a bit, the token may go
/// on. With `+`, `-` and `+=`, the first byte `+` and the next byte `=` share one, and `-` has none.
fn continuation_tables(tokens: &[OneByteToken]) -> [[u16; 256]; 2] {
    let [mut by_first, mut by_next] = [[NEVER; 256]; 2];
    let mut sets: Vec<ByteSet> = Vec::new();
    for token in tokens {
        by_first[usize::from(token.byte)] = 0;
        if token.continuations.is_empty() {
            continue;
        }
        let place = sets.iter().position(|set| *set == token.continuations).unwrap_or_else(|| {
            sets.push(token.continuations);
            sets.len() - 1
        });
        // Sets that share the last bit only send more tokens to the states.
        let bit = 2 << place.min(14);
        by_first[usize::from(token.byte)] = bit;
        for next in token.continuations.bytes() {
            by_next[usize::from(next)] |= bit;
        }
    }
    [by_first, by_next]
}

/// One blank is common, and so is a line break with indentation. Both are passed by branches, which
/// unlike a vector do not hold up the next token. Only other runs get as far as the vector.
fn blanks(prologue: &Prologue, data: &mut Data) -> TokenStream {
    let set = &prologue.blanks;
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
    let kinds = data.array(&prologue.blank_kinds);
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
            return __place.exhausted();
        }
    }
}
