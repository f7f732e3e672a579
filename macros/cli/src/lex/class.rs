//! Classes of bytes, and how the `regex` syntax writes them.

/// A set of bytes.
#[derive(Clone, Copy, PartialEq)]
pub struct Bytes(pub [bool; 256]);

impl Bytes {
    pub const NONE: Self = Self([false; 256]);

    pub fn of(picks: impl Fn(u8) -> bool) -> Self {
        Self(std::array::from_fn(|byte| picks(byte as u8)))
    }

    /// The members of `[:name:]`.
    pub fn posix(name: &str) -> Option<Self> {
        let picks: fn(&u8) -> bool = match name {
            "alnum" => u8::is_ascii_alphanumeric,
            "alpha" => u8::is_ascii_alphabetic,
            "blank" => |byte| b" \t".contains(byte),
            "cntrl" => u8::is_ascii_control,
            "digit" => u8::is_ascii_digit,
            "graph" => u8::is_ascii_graphic,
            "lower" => u8::is_ascii_lowercase,
            "print" => |byte| (b' '..=b'~').contains(byte),
            "punct" => u8::is_ascii_punctuation,
            "space" => |byte| b" \t\n\x0B\x0C\r".contains(byte),
            "upper" => u8::is_ascii_uppercase,
            "xdigit" => u8::is_ascii_hexdigit,
            _ => return None,
        };
        Some(Self::of(|byte| picks(&byte)))
    }

    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }

    pub fn union(self, other: Self) -> Self {
        Self::of(|byte| self.has(byte) || other.has(byte))
    }

    pub fn complement(self) -> Self {
        Self::of(|byte| !self.has(byte))
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..=u8::MAX).any(|byte| self.has(byte) && other.has(byte))
    }

    /// With each letter in either case.
    pub fn folded(self) -> Self {
        Self::of(|byte| self.has(byte) || self.has(other_case(byte)))
    }

    /// A class with just these members.
    pub fn regex(self) -> String {
        let is_negated = self.0.iter().filter(|&&it| it).count() > 128;
        let listed = if is_negated { self.complement() } else { self };
        let members: Vec<u8> = (0..=u8::MAX).filter(|&byte| listed.has(byte)).collect();
        let ranges = members.chunk_by(|&a, &b| a + 1 == b).map(|run| match run {
            [first, _, .., last] => format!("{}-{}", in_class(*first), in_class(*last)),
            _ => run.iter().map(|&byte| in_class(byte)).collect(),
        });
        match (is_negated, &members[..]) {
            (true, []) => "(?s:.)".into(),
            (true, b"\n") => ".".into(),
            (false, []) => r"[^\x00-\xFF]".into(),
            _ => format!("[{}{}]", if is_negated { "^" } else { "" }, ranges.collect::<String>()),
        }
    }
}

pub fn other_case(byte: u8) -> u8 {
    if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte }
}

/// A byte as it is written inside a class.
pub fn in_class(byte: u8) -> String {
    escaped(byte, br"\[]^-&~")
}

/// A byte, with a backslash if it is among the `special` ones.
pub fn escaped(byte: u8, special: &[u8]) -> String {
    match byte {
        b'\n' => r"\n".into(),
        b'\r' => r"\r".into(),
        b'\t' => r"\t".into(),
        0x0B => r"\v".into(),
        0x0C => r"\f".into(),
        _ if special.contains(&byte) => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\x{byte:02X}"),
    }
}
