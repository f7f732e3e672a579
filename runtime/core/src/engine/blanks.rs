//! Finds where the last skip starts in a run of blanks that reaches the end of a partial input.
//!
//! Generated code passes blanks in one go, without noting where one skip ends and the next begins.
//! That matters only here: with the skips ` +` and `\n`, the text `a \n  ` may go on with more
//! spaces, so a partial lexer must stop after the `\n`.

use crate::text::meter::examine;

/// Where the undecided skip starts, among the blanks from `from` to the end of `bytes`.
///
/// `kinds` is 0 for a blank that is a whole skip. For any other it is twice the number of the state
/// that it leads to, plus 1 if that state loops on it.
#[cold]
#[inline]
pub fn undecided_blank(bytes: &[u8], from: usize, kinds: &[u8; 256]) -> usize {
    // A paused stream passes an empty slice, whatever its offset is.
    if from >= bytes.len() {
        return from;
    }
    let mut start = bytes.len();
    let kind_before = |offset: usize| bytes.get(offset.wrapping_sub(1)).map(|&b| kinds[b as usize]);
    let Some(last @ 1..) = kind_before(start) else { return start };
    while start > from && kind_before(start) == Some(last | 1) {
        start -= 1;
    }
    examine(bytes.len() - start);
    start - usize::from(start > from && kind_before(start) == Some(last & !1))
}
