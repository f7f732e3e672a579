use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(trivia, with = f, subpattern pair = "ab")]
enum Misplaced {
    #[token("a")] #[logos(skip)] Foreign,
    #[regex(r"\b")] Assertion,
    #[regex("b|")] EmptyAlternative,
    #[regex(r"c\y")] Escape,
    #[regex("d(?!ef)")] LongLookAhead,
    #[regex("(?y)e")] Flag,
    #[regex("[(?&pair)z]")] NoClass,
}

macro_rules! inserting {
    ($($variant:ident)*) => {
        #[derive(Lexer)]
        enum ManyInserts {
            #[token("a")] Start,
            $(#[lexer(insert(after(Start)))] $variant,)*
        }
    };
}

inserting! {
    A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 A12 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11 B12
    C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12
    E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 E10 E11 E12
}

#[derive(Lexer)]
enum ManyGroups {
    #[regex("(?x)
        (?<a0>.) (?<a1>.) (?<a2>.) (?<a3>.) (?<a4>.) (?<a5>.) (?<a6>.) (?<a7>.) (?<a8>.) (?<a9>.) (?<a10>.)
        (?<a11>.) (?<a12>.) (?<b0>.) (?<b1>.) (?<b2>.) (?<b3>.) (?<b4>.) (?<b5>.) (?<b6>.) (?<b7>.) (?<b8>.)
        (?<b9>.) (?<b10>.) (?<b11>.) (?<b12>.) (?<c0>.) (?<c1>.) (?<c2>.) (?<c3>.) (?<c4>.) (?<c5>.) (?<c6>.)
        (?<c7>.) (?<c8>.) (?<c9>.) (?<c10>.) (?<c11>.) (?<c12>.) (?<d0>.) (?<d1>.) (?<d2>.) (?<d3>.) (?<d4>.)
        (?<d5>.) (?<d6>.) (?<d7>.) (?<d8>.) (?<d9>.) (?<d10>.) (?<d11>.) (?<d12>.) (?<e0>.) (?<e1>.) (?<e2>.)
        (?<e3>.) (?<e4>.) (?<e5>.) (?<e6>.) (?<e7>.) (?<e8>.) (?<e9>.) (?<e10>.) (?<e11>.) (?<e12>.)")]
    Record {
        a0: u8, a1: u8, a2: u8, a3: u8, a4: u8, a5: u8, a6: u8, a7: u8, a8: u8, a9: u8, a10: u8, a11: u8, a12: u8,
        b0: u8, b1: u8, b2: u8, b3: u8, b4: u8, b5: u8, b6: u8, b7: u8, b8: u8, b9: u8, b10: u8, b11: u8, b12: u8,
        c0: u8, c1: u8, c2: u8, c3: u8, c4: u8, c5: u8, c6: u8, c7: u8, c8: u8, c9: u8, c10: u8, c11: u8, c12: u8,
        d0: u8, d1: u8, d2: u8, d3: u8, d4: u8, d5: u8, d6: u8, d7: u8, d8: u8, d9: u8, d10: u8, d11: u8, d12: u8,
        e0: u8, e1: u8, e2: u8, e3: u8, e4: u8, e5: u8, e6: u8, e7: u8, e8: u8, e9: u8, e10: u8, e11: u8, e12: u8,
    },
}

fn main() {}
