//! Lexers that `compare.mjs` runs under node.

#![cfg(target_arch = "wasm32")]
#![allow(unsafe_code, reason = "an exported name is unsafe")]

#[cfg(not(feature = "peer"))]
extern crate maxmunch_logos as logos;

use std::cell::RefCell;

thread_local! {
    static BYTES: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static TEXT: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Makes room for an input, which the caller writes at the returned address.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    BYTES.set(vec![0; length]);
    BYTES.with_borrow_mut(Vec::as_mut_ptr)
}

/// Makes what has been written the text to lex.
#[unsafe(no_mangle)]
pub extern "C" fn accept() {
    TEXT.set(String::from_utf8_lossy(&BYTES.take()).into());
}

macro_rules! lexers {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }

        /// A hash of the kind and the span of each token, in their order.
        #[unsafe(no_mangle)]
        pub extern "C" fn $name() -> u32 {
            TEXT.with_borrow(|text| {
                let (mut lexer, mut hash) = (logos::Lexer::<$name::Token>::new(text), 0_u32);
                while let Some(item) = lexer.next() {
                    let (kind, span) = (item.map_or(u32::MAX, |token| token as u32), lexer.span());
                    hash = hash.wrapping_mul(31).wrapping_add(kind ^ (span.start + 257 * span.end) as u32);
                }
                hash
            })
        }
    )*};
}

lexers!(c json python toml);
