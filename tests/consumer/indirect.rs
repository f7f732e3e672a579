//! A program that depends on logos, in a workspace that patches ours in.

use logos::Logos;

#[derive(Logos)]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

/// A source as logos 0.15 has it written.
struct One;

impl logos::Source for One {
    type Slice<'a> = ();

    fn len(&self) -> usize {
        1
    }

    fn read<'a, C: logos::source::Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        b"1"[..].read(offset)
    }

    #[cfg(not(feature = "safe"))]
    unsafe fn read_byte_unchecked(&self, _: usize) -> u8 {
        b'1'
    }

    #[cfg(feature = "safe")]
    fn read_byte(&self, _: usize) -> u8 {
        b'1'
    }

    fn slice(&self, _: std::ops::Range<usize>) -> Option<()> {
        Some(())
    }

    fn is_boundary(&self, index: usize) -> bool {
        index <= 1
    }
}

fn main() {
    assert_eq!(logos::Source::read(&One, 0), Some(b'1'));
    // SAFETY: the range lies in the text. `forbid_unsafe` must not take this method away.
    assert_eq!(unsafe { logos::Source::slice_unchecked("abc", 1..2) }, "b");
    let mut lex = Token::lexer("\nab");
    assert!(matches!(lex.nth(1), Some(Ok(Token::Word))));
    // logos has no such method.
    assert_eq!(lex.location().line, 2);
}
