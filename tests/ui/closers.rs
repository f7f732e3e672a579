use maxmunch::Lexer;

#[derive(Lexer)]
enum Closers<'s> {
    #[regex("r(?<hashes>#*)'", closed_by = "'{hash}")] Misspelt,
    #[token("<", closed_by = "{tag}>")] NoGroup,
    #[token("a", closed_by = "")] Empty,
    #[regex("b(?<tag>x*)!", closed_by = "{tag}")] MayBeEmpty,
    #[token("{-", closed_by = "-}")] LoneBrace,
    #[token("c", priority = 1, nested)] NestedAlone,
    #[token("d", closed_by = "e", nested = true)] NestedWithValue,
    #[token("|", closed_by = "|", nested)] Equal,
    #[regex("(?<quote>[%$])", closed_by = "{quote}", nested)] EqualByGroup,
    #[token("f", closed_by = b"\xFF")] NotText,
    #[regex("g(?<content>.)", closed_by = "h")] Twice { content: &'s str },
    #[token("i", closed_by = "j")] Misnamed { contents: &'s str },
    #[lexer(insert(after(Empty), closed_by = "k"))] Inserted,
}

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern high = br"[\x80-\xFF]", utf8 = false)]
enum Exceptions {
    #[regex("[a-c]+", except = "[a-z]*")] Nothing,
    #[regex("x*", except = "xx")] StillEmpty,
    #[regex("y+", except = "y(")] Malformed,
    #[regex("[(?&digit)-z]")] Range,
    #[regex("[é(?&high)]")] Mixed,
}

fn main() {}
