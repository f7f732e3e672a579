//! What `Tokens` takes for each token, counted by the allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use maxmunch::{Lexer, Tokens};

static IN_USE: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: it passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        IN_USE.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promises are those that this needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promises are those that this needs.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Inner: Initial, Other: Initial), max_depth = 65536)]
enum Token {
    #[token("(", push(Inner))]
    #[token("[", push(Other))]
    Open,
    #[token(",")]
    Comma,
}

/// It is the only test of this program, so nothing else allocates meanwhile.
#[test]
fn a_token_takes_at_most_ten_bytes_however_deep_the_stack_is() {
    for depth in [0, 1, 33, 256, 65_000] {
        let mut text = "([".repeat(depth)[..depth].to_owned() + &",".repeat(100_000);
        text.reserve(10);
        let before = IN_USE.load(Relaxed);
        let mut tokens = Tokens::<Token>::new(&text).unwrap();
        for at in [depth + 50_000, depth / 2, depth + 7] {
            let bytes = IN_USE.load(Relaxed) - before;
            assert!(bytes <= 10 * tokens.len(), "{bytes} bytes at depth {depth}");
            text.insert(at, '(');
            tokens.edit(&text, at..at, 1).unwrap();
        }
        assert!(tokens.iter().eq(Token::lexer(&text).spanned()));
    }
}
