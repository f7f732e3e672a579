//! Tests and runs over sets of bytes.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::{Data, byte, number};
use crate::base::sequence::{IntoVec, sort_by_key};
use crate::scanner::plan::{ByteSet, VectorTest};

/// The compiler tests ranges one after another. With more than this, a table is asked instead.
const MOST_COMPARED_RANGES: usize = 4;

/// Up to this many tests in a row are better predicted than one indirect jump.
const MOST_CHAINED_TESTS: usize = 7;

/// A set of this size is a kind of letter, and likely to come up more than any other arm.
const LIKELY_SET: usize = 26;

/// An accepting state that loops on a set of this size takes the rest of a line, which is long.
const BROAD_SET: usize = 128;

/// A run over a small set takes so many bytes one by one, before it uses a vector.
const PLAIN_STEPS: usize = 3;

/// Tests whether the byte `value` is in `set`.
pub fn test(set: &ByteSet, value: &TokenStream, data: &mut Data) -> TokenStream {
    if let [only] = set.bytes()[..] {
        let only = byte(only);
        return quote!(#value == #only);
    }
    let (members, bit) = data.set(set);
    quote!(#members[#value as __mm::usize] & #bit != 0)
}

/// Moves `__pos` past the bytes on which a state loops.
///
/// The next token must wait for a vector's result, but not for a predicted branch. So a run over a
/// small set such as the digits, which tends to be short, takes its first steps one by one.
pub fn state_run(set: &ByteSet, accepts: bool, data: &mut Data) -> TokenStream {
    let (goes_on, rest) = (
        test(set, &quote!(__bytes[__pos]), data),
        run(set, accepts && set.len() >= BROAD_SET, data),
    );
    let plain_steps =
        if set.len() < LIKELY_SET && !set.contains(b' ') && set.vector_test().is_some() {
            PLAIN_STEPS
        } else {
            0
        };
    (0..plain_steps)
        .fold(rest, |rest, _| quote!(if __pos < __length && #goes_on { __pos += 1; #rest }))
}

/// Moves `__pos` past the bytes of `set`.
pub fn run(set: &ByteSet, is_long: bool, data: &mut Data) -> TokenStream {
    let Some(stops) = stops(set) else {
        let goes_on = test(set, &quote!(__bytes[__pos]), data);
        return quote!(while __pos < __length && #goes_on { __pos += 1; });
    };
    let (members, bit) = data.set(set);
    quote!(__pos = __mm::run::<#is_long>(&__bytes, __pos, #members, #bit, #stops);)
}

/// The closure that marks the bytes of a block which are not in `set`. `None` if that costs too much.
pub fn stops(set: &ByteSet) -> Option<TokenStream> {
    let lanes = stopping_lanes(set.vector_test()?);
    Some(quote!(#[inline(always)] |__block| #lanes))
}

/// The lanes of `__block` at which a run stops.
fn stopping_lanes(vector: VectorTest) -> TokenStream {
    let compare = |block: TokenStream, range: &(u8, u8)| {
        let (low, high) = (byte(range.0), byte(range.1));
        if range.0 == range.1 {
            quote!(#block.is(#low))
        } else {
            quote!(#block.within(#low, #high))
        }
    };
    let plain = vector.ranges.iter().map(|range| compare(quote!(__block), range));
    let lowered = vector.lowered_ranges.iter().map(|range| compare(quote!(__block.lower()), range));
    let any = plain.chain(lowered).reduce(|left, right| quote!(#left.or(#right)));
    let invert = vector.inverted.then(|| quote!(.invert()));
    quote!(#any #invert)
}

/// Runs the code of the set that holds `__byte`, if one does.
pub fn choose(mut arms: Vec<(ByteSet, TokenStream)>, data: &mut Data) -> TokenStream {
    let ranges = arms.iter().map_to_vec(|arm| arm.0.ranges());
    let are_single_bytes = ranges.iter().flatten().all(|range| range.0 == range.1);
    if are_single_bytes || ranges.iter().flatten().count() <= MOST_COMPARED_RANGES {
        let patterns = ranges.iter().map(|ranges| {
            let ranges = ranges.iter().map(|range| {
                let (low, high) = (byte(range.0), byte(range.1));
                if range.0 == range.1 { quote!(#low) } else { quote!(#low..=#high) }
            });
            quote!(#(#ranges)|*)
        });
        let codes = arms.iter().map(|arm| &arm.1);
        return quote!(match __byte { #(#patterns => { #codes })* _ => {} });
    }
    // The largest sets are tested first, as the likeliest. Bytes past ASCII are too rare to count.
    sort_by_key(&mut arms, |arm| std::cmp::Reverse(arm.0.without(&ByteSet::PAST_ASCII).len()));
    let is_likely =
        |arm: &&(ByteSet, TokenStream)| arm.0.without(&ByteSet::PAST_ASCII).len() >= LIKELY_SET;
    let chained = match arms.len() {
        few @ ..=MOST_CHAINED_TESTS => few,
        _ => arms.iter().take(1).filter(is_likely).count(),
    };
    let rest = arms.split_off(chained);
    let mut code = TokenStream::new();
    for (set, arm) in &arms {
        let test = test(set, &quote!(__byte), data);
        code.extend(quote!(if #test { #arm }));
    }
    if !rest.is_empty() {
        let mut choices = [rest.len() as u16; 256];
        for ((set, _), index) in rest.iter().zip(0..) {
            for byte in set.bytes() {
                choices[usize::from(byte)] = index;
            }
        }
        let (choices, indices) = (data.numbers(&choices), (0..rest.len()).map(number));
        let codes = rest.iter().map(|arm| &arm.1);
        code.extend(
            quote!(match #choices[__byte as __mm::usize] { #(#indices => { #codes })* _ => {} }),
        );
    }
    code
}
