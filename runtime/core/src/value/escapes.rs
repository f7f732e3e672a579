//! The tables of escapes, and the means to make others.

use core::ops::RangeInclusive;

/// The escapes of one language's strings, as a constant table.
///
/// Where a string ends, and which characters may stand in it, is for the pattern to say. These are Go's:
///
/// ```
/// use maxmunch::value::{Code, Escapes};
///
/// const GO: Escapes = Escapes::new()
///     .letters(r#"abfnrtv\'""#, "\x07\x08\x0C\n\r\t\x0B\\'\"")
///     .octal(3..=3, Code::Byte)
///     .hex('x', 2..=2, Code::Byte)
///     .hex('u', 4..=4, Code::Character)
///     .hex('U', 8..=8, Code::Character);
///
/// assert_eq!(GO.string(r"caf\303\251 \u00e9").unwrap(), "café é");
/// assert_eq!(*GO.bytes(r"\xff").unwrap(), [0xFF]);
/// ```
///
/// # Panics
///
/// The methods that make a table panic if a letter is not ASCII. In a `const`, that is a compile error.
#[derive(Clone, Debug)]
#[must_use]
pub struct Escapes {
    /// By the character after a backslash.
    pub(super) rules: [Rule; 128],
    /// Until a table has an escape that starts with one, a backslash is a plain character.
    pub(super) has_backslash: bool,
    pub(super) doubled: Option<u8>,
    pub(super) unknown: Unknown,
    pub(super) line_break: Option<LineBreak>,
    pub(super) has_pairs: bool,
    /// Whether U+2028 and U+2029 are line breaks.
    pub(super) has_wide_breaks: bool,
    pub(super) normalizes_breaks: bool,
    /// Whether a CR without an LF is an error, and no line break.
    pub(super) refuses_lone_cr: bool,
    pub(super) has_triple_quotes: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Rule {
    Unknown,
    Letter(u8),
    /// `\0`, which no digit may follow.
    Zero,
    Number(Number),
    SkipsBlanks,
    /// An error with this message. In bytes it may be an unknown escape instead.
    Refused {
        message: &'static str,
        is_for_text: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Number {
    pub radix: u8,
    /// The fewest and the most digits without braces. A most of 0 asks for braces, and 255 is no limit.
    pub digits: [u8; 2],
    /// The most digits in braces, or 0 if braces are not taken.
    pub in_braces: u8,
    pub has_separators: bool,
    /// Whether a byte is the low bits of a greater code, which otherwise is an error.
    pub wraps: bool,
    pub code: Code,
}

/// What the number in an escape stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// A character, which [`bytes`](Escapes::bytes) gives in UTF-8.
    Character,
    /// A character, in an escape that [`bytes`](Escapes::bytes) does not know, as Python's `\u`.
    CharacterInText,
    /// A byte, as C's `\x`. In a string, those past ASCII must together be UTF-8.
    Byte,
    /// A byte in [`bytes`](Escapes::bytes), and elsewhere a character, as Python's `\x`.
    ByteOrCharacter,
    /// A byte in [`bytes`](Escapes::bytes), and elsewhere a character of ASCII, as Rust's `\x`.
    ByteOrAscii,
}

/// What a backslash at the end of a line does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineBreak {
    /// It stands for `\n`, as in Lua.
    Kept,
    /// It joins the lines, as in Python.
    Dropped,
    /// It also drops the blanks and the empty lines that follow, as in Rust.
    DroppedWithIndentation,
    /// The same, and blanks may stand between it and the line break, as in TOML.
    DroppedWithBlanks,
    /// It joins the lines even in the middle of another escape, as in C.
    Spliced,
}

/// What a backslash before any other character does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// It is an error.
    Error,
    /// It stands for that character, as in JavaScript.
    Character,
    /// It stands for itself, as in Python.
    Kept,
}

const CONTROLS: [&str; 2] = ["abfnrtv\\'\"", "\x07\x08\x0C\n\r\t\x0B\\'\""];
const PYTHON_OCTAL: Number = Number::new(8, 1..=3, Code::ByteOrCharacter);

impl Escapes {
    /// JSON's.
    pub const JSON: Self = Self::new()
        .letters("bfnrt\\/\"", "\x08\x0C\n\r\t\\/\"")
        .hex('u', 4..=4, Code::Character)
        .pairs();

    /// Rust's. [`bytes`](Self::bytes) reads those of a byte string.
    pub const RUST: Self = Self { refuses_lone_cr: true, ..Self::new() }
        .letters("nrt0\\'\"", "\n\r\t\0\\'\"")
        .hex('x', 2..=2, Code::ByteOrAscii)
        .with(
            'u',
            Rule::Number(Number {
                in_braces: 6,
                has_separators: true,
                ..Number::new(16, 0..=0, Code::CharacterInText)
            }),
        )
        .line_break(LineBreak::DroppedWithIndentation)
        .normalizes_breaks(true);

    /// C's, as of C23, which has no trigraphs.
    pub const C: Self = Self::new()
        .letters(CONTROLS[0], CONTROLS[1])
        .letters("?", "?")
        .octal(1..=3, Code::Byte)
        .hex('x', 1..=u8::MAX, Code::Byte)
        .hex('u', 4..=4, Code::Character)
        .hex('U', 8..=8, Code::Character)
        .line_break(LineBreak::Spliced)
        .normalizes_breaks(true);

    /// JavaScript's, in strict mode. Half a surrogate pair is an error, since no `str` can hold it.
    pub const JAVASCRIPT: Self = Self { has_wide_breaks: true, ..Self::new() }
        .letters("bfnrtv", "\x08\x0C\n\r\t\x0B")
        .refused("0123456789", "strict mode has no octal escapes, and no `\\8` or `\\9`")
        .with('0', Rule::Zero)
        .hex('x', 2..=2, Code::Character)
        .hex('u', 4..=4, Code::Character)
        .braces('u', u8::MAX)
        .pairs()
        .line_break(LineBreak::Dropped)
        .normalizes_breaks(true)
        .unknown(Unknown::Character);

    /// Python's. `\N{..}` is an error. [`bytes`](Self::bytes) reads those of a bytes literal.
    pub const PYTHON: Self = Self::new()
        .letters(CONTROLS[0], CONTROLS[1])
        .with_each("01234567", Rule::Number(Number { wraps: true, ..PYTHON_OCTAL }))
        .hex('x', 2..=2, Code::ByteOrCharacter)
        .hex('u', 4..=4, Code::CharacterInText)
        .hex('U', 8..=8, Code::CharacterInText)
        .with(
            'N',
            Rule::Refused {
                message: "`\\N{..}` is not supported: write the character or its code",
                is_for_text: true,
            },
        )
        .line_break(LineBreak::Dropped)
        .normalizes_breaks(true)
        .triple_quotes()
        .unknown(Unknown::Kept);

    /// SQL's, which is a doubled quote alone.
    pub const SQL: Self = Self::new().doubled('\'');

    /// A table without escapes.
    #[inline]
    pub const fn new() -> Self {
        Self {
            rules: [Rule::Unknown; 128],
            has_backslash: false,
            doubled: None,
            unknown: Unknown::Error,
            line_break: None,
            has_pairs: false,
            has_wide_breaks: false,
            normalizes_breaks: false,
            refuses_lone_cr: false,
            has_triple_quotes: false,
        }
    }

    #[inline]
    const fn with(mut self, letter: char, rule: Rule) -> Self {
        assert!(letter.is_ascii(), "the letter of an escape must be ASCII");
        (self.rules[letter as usize], self.has_backslash) = (rule, true);
        self
    }

    #[inline]
    const fn with_each(mut self, letters: &str, rule: Rule) -> Self {
        let mut letters = letters.as_bytes();
        while let [letter, rest @ ..] = letters {
            (self, letters) = (self.with(*letter as char, rule), rest);
        }
        self
    }

    /// After a backslash, each of `letters` stands for the character at its place in `meanings`. Both
    /// are ASCII, and of one length.
    ///
    /// ```
    /// # use maxmunch::value::Escapes;
    /// assert_eq!(Escapes::new().letters("es", "\x1B ").string(r"\e\s").unwrap(), "\x1B ");
    /// ```
    #[inline]
    pub const fn letters(mut self, letters: &str, meanings: &str) -> Self {
        assert!(
            letters.len() == meanings.len() && meanings.is_ascii(),
            "each letter needs one meaning in ASCII"
        );
        let mut index = 0;
        while index < letters.len() {
            self = self
                .with(letters.as_bytes()[index] as char, Rule::Letter(meanings.as_bytes()[index]));
            index += 1;
        }
        self
    }

    /// Makes these letters unknown again.
    ///
    /// ```
    /// assert!(maxmunch::value::Escapes::C.without("?").string(r"\?").is_err());
    /// ```
    #[inline]
    pub const fn without(self, letters: &str) -> Self {
        self.with_each(letters, Rule::Unknown)
    }

    /// Makes these letters an error with this message.
    #[inline]
    pub const fn refused(self, letters: &str, message: &'static str) -> Self {
        self.with_each(letters, Rule::Refused { message, is_for_text: false })
    }

    /// So many hex digits follow this letter. A most of `u8::MAX` is no limit.
    ///
    /// ```
    /// # use maxmunch::value::{Code, Escapes};
    /// assert_eq!(Escapes::JSON.hex('x', 2..=2, Code::Character).character(r"\xe9"), Ok('é'));
    /// ```
    #[inline]
    pub const fn hex(self, letter: char, digits: RangeInclusive<u8>, code: Code) -> Self {
        self.with(letter, Rule::Number(Number::new(16, digits, code)))
    }

    /// Up to so many hex digits in braces follow this letter, as in `\u{e9}`. They stand for a
    /// character, or for what an earlier [`hex`](Self::hex) of this letter says, which stays.
    ///
    /// ```
    /// # use maxmunch::value::Escapes;
    /// assert_eq!(Escapes::JSON.braces('u', 6).string(r"\u{e9}\u00e9").unwrap(), "éé");
    /// ```
    #[inline]
    pub const fn braces(self, letter: char, most_digits: u8) -> Self {
        let plain = match self.rules[letter as usize % 128] {
            Rule::Number(number) => number,
            _ => Number::new(16, 0..=0, Code::Character),
        };
        self.with(letter, Rule::Number(Number { in_braces: most_digits, ..plain }))
    }

    /// So many octal digits follow a backslash.
    ///
    /// ```
    /// use maxmunch::value::{Code, Escapes};
    ///
    /// assert_eq!(Escapes::new().octal(1..=3, Code::Byte).character(r"\101"), Ok('A'));
    /// ```
    #[inline]
    pub const fn octal(self, digits: RangeInclusive<u8>, code: Code) -> Self {
        self.with_each("01234567", Rule::Number(Number::new(8, digits, code)))
    }

    /// So many decimal digits follow a backslash.
    #[inline]
    pub const fn decimal(self, digits: RangeInclusive<u8>, code: Code) -> Self {
        self.with_each("0123456789", Rule::Number(Number::new(10, digits, code)))
    }

    /// Two escapes in a row may be the halves of a character in UTF-16.
    #[inline]
    pub const fn pairs(self) -> Self {
        Self { has_pairs: true, ..self }
    }

    /// A backslash may end a line.
    ///
    /// ```
    /// # use maxmunch::value::{Escapes, LineBreak};
    /// assert_eq!(Escapes::JSON.line_break(LineBreak::Dropped).string("a\\\nb").unwrap(), "ab");
    /// ```
    #[inline]
    pub const fn line_break(self, line_break: LineBreak) -> Self {
        Self { line_break: Some(line_break), has_backslash: true, ..self }
    }

    /// Says whether a raw CRLF or CR stands for `\n`. In a new table each stands for itself.
    #[inline]
    pub const fn normalizes_breaks(self, normalizes_breaks: bool) -> Self {
        Self { normalizes_breaks, ..self }
    }

    /// Three quotes may stand at each end of a text for [`quoted`](Self::quoted).
    #[inline]
    pub const fn triple_quotes(self) -> Self {
        Self { has_triple_quotes: true, ..self }
    }

    /// This letter drops the white space that follows it, as Lua's `\z` does.
    #[inline]
    pub const fn skips_blanks(self, letter: char) -> Self {
        self.with(letter, Rule::SkipsBlanks)
    }

    /// Two of this quote stand for one, and one alone is an error.
    ///
    /// ```
    /// # use maxmunch::value::Escapes;
    /// assert_eq!(Escapes::new().doubled('"').string(r#"5"" disk"#).unwrap(), r#"5" disk"#);
    /// ```
    #[inline]
    pub const fn doubled(self, quote: char) -> Self {
        assert!(quote.is_ascii(), "the quote must be ASCII");
        Self { doubled: Some(quote as u8), ..self }
    }

    /// Says what a backslash does before any other character. In a new table that is an error.
    ///
    /// ```
    /// # use maxmunch::value::{Escapes, Unknown};
    /// assert_eq!(Escapes::JSON.unknown(Unknown::Kept).string(r"\d").unwrap(), r"\d");
    /// ```
    #[inline]
    pub const fn unknown(self, unknown: Unknown) -> Self {
        Self { unknown, has_backslash: true, ..self }
    }
}

impl Default for Escapes {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl Number {
    #[inline]
    const fn new(radix: u8, digits: RangeInclusive<u8>, code: Code) -> Self {
        let digits = [*digits.start(), *digits.end()];
        Self { radix, digits, in_braces: 0, has_separators: false, wraps: false, code }
    }
}
