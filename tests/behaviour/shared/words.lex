//! Options that two enums share.

/// A name.
subpattern name = concat!("[a-z]", '+'),
include = "behaviour/shared/blanks.lex", /* It counts once. */
include = "behaviour/../behaviour/shared/blanks.lex",
