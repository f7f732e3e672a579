//! Finds the token inside a match that includes the tail of `followed_by`.

use super::input::Input;
use super::table::{DEAD, Table};
use crate::text::Span;
use crate::text::frame::Ending;

/// How to cut the tail off. Lengths count symbols.
pub enum Split<'a> {
    /// The head has this length.
    Head(usize),
    /// The tail has this length.
    Tail(usize),
    /// Both lengths vary. The number is the head's entry, and the tail's is the next one. The slice
    /// is working space, with a slot for each state of the tail.
    Search(usize, &'a mut [(usize, usize)]),
}

/// The end of the longest head whose rest matches the tail. `None` if that needs more input.
#[inline]
pub(crate) fn head_end(table: &Table, input: &Input, span: Span, split: Split) -> Option<usize> {
    match split {
        Split::Head(length) => (0..length)
            .try_fold(span.start, |offset, _| Some(offset + input.symbol(table, offset)?.1)),
        Split::Tail(length) => {
            Some((0..length).fold(span.end, |offset, _| input.symbol_before(table, offset)))
        }
        Split::Search(head_entry, threads) => search(table, input, span, head_entry, threads),
    }
}

/// Runs the head, and starts a *thread* of the tail wherever it accepts. Threads in one state have
/// the same future, so only the one that started last is kept, and one pass is enough.
#[inline]
fn search(
    table: &Table,
    input: &Input,
    span: Span,
    head_entry: usize,
    threads: &mut [(usize, usize)],
) -> Option<usize> {
    let start_of = |entry, offset| table.start(entry, input.side_behind(table, offset));
    let mut head = start_of(head_entry, span.start);
    let (mut offset, mut count) = (span.start, 0);
    loop {
        let symbol = input.symbol(table, offset);
        let accepts = |state| {
            let accept = table.accept(state);
            let lacks_next = symbol.is_none() && input.ending != Ending::Final;
            let next_class = symbol.map_or(table.class_count, |(class, _)| class);
            (!(lacks_next && table.needs_lookahead(accept)))
                .then(|| table.winner(accept, next_class).is_some())
        };
        if accepts(head)? {
            count = add(threads, count, (start_of(head_entry + 1, offset), offset));
        }
        let Some((class, width)) = symbol.filter(|_| offset < span.end) else {
            let mut latest = None;
            for &(state, started) in &threads[..count] {
                latest = latest.max(accepts(state)?.then_some(started));
            }
            return latest.or(Some(span.end));
        };
        for index in 0..core::mem::take(&mut count) {
            let (state, started) = threads[index];
            count = add(threads, count, (table.step(state, class), started));
        }
        (head, offset) = (table.step(head, class), offset + width);
    }
}

/// Adds a thread to the first `count`, and gives their new number.
fn add(threads: &mut [(usize, usize)], count: usize, (state, started): (usize, usize)) -> usize {
    match threads[..count].iter_mut().find(|thread| thread.0 == state) {
        Some(twin) => twin.1 = twin.1.max(started),
        None if state != DEAD => {
            threads[count] = (state, started);
            return count + 1;
        }
        None => {}
    }
    count
}
