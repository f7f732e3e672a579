//! The functions that the playground's worker calls.
//!
//! It writes a request in JSON where [`reserve`] tells it to, calls [`respond`], and reads the
//! answer at [`address`]. `src/protocol.ts` has the types of both.

#![expect(unsafe_code, reason = "an export needs `no_mangle`")]

mod answer;
mod items;
mod offsets;

use std::cell::RefCell;

thread_local! {
    /// The request, and then its answer.
    static MESSAGE: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a request of `length` bytes, and returns its address.
// SAFETY: no other symbol of the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    MESSAGE.set(vec![0; length]);
    address()
}

/// Replaces the request by its answer, and returns the length of that.
///
/// # Panics
///
/// If the request is not of the protocol's type.
// SAFETY: no other symbol of the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn respond() -> usize {
    let (grammar, lexer, input): (String, usize, String) =
        serde_json::from_slice(&MESSAGE.take()).expect("the worker sends a request");
    MESSAGE.set(answer::answer(&grammar, lexer, &input).to_string().into_bytes());
    MESSAGE.with_borrow(Vec::len)
}

/// The address of the request or the answer.
// SAFETY: no other symbol of the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn address() -> *mut u8 {
    MESSAGE.with_borrow_mut(Vec::as_mut_ptr)
}
