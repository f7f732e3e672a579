use maxmunch::Lexer;

#[derive(Lexer)]
enum Previous {
    #[regex("[a-z]+")] Name,
    #[token("#")] #[lexer(trivia)] Comment,
    #[token("1", after(Nmae))] Unknown,
    #[token("2", not_after(Comment))] Trivia,
    #[token("3", after(Name, Name))] Twice,
    #[token("4", after(Name), not_after(Name))] Never,
    #[token("5", after(Name))] #[token("5", not_after(Name))] Both,
    #[token("5")] Hidden,
    #[token("6", callback = |_| (), after())] Empty,
}

#[derive(Lexer)]
#[lexer(modes(A: B, B: C, C: A, D: Nowhere, E: E))]
enum Circle {
    #[token("a", mode(_))] Letter,
    #[token("b", push(A), switch(B))] Backwards,
}

#[derive(Lexer)]
#[lexer(modes(Child: Initial))]
enum Inherited {
    #[token("a")] Parent,
    #[regex("[a-z]", mode(Child), priority = 1)] Rest,
    #[token("a", mode(Child), priority = 1)] Weak,
}

#[derive(Lexer)]
#[lexer(extras = u8)]
enum Guards {
    #[token("1", when = |x| *x == 1)] #[token("2", when = |x| *x == 2)] #[token("3", when = |x| *x == 3)]
    #[token("4", when = |x| *x == 4)] #[token("5", when = |x| *x == 5)] #[token("6", when = |x| *x == 6)]
    #[token("7", when = |x| *x == 7)] #[token("8", when = |x| *x == 8)] #[token("0", when = |x| *x == 1)]
    #[token("9", when = |x| *x == 9)]
    Digit,
}

#[derive(Lexer)]
#[lexer(extras = u8)]
enum Mistyped {
    #[token("a", when = |x| *x)] Letter,
    #[regex("[0-9]")] Digit(#[lexer(with = str::trim)] u8),
}

#[derive(Lexer)]
#[lexer(extras = bool)]
enum Inserts {
    #[token("a")] Letter,
    #[lexer(insert())] Everywhere,
    #[lexer(insert(when = |due| *due))] Endless,
    #[lexer(insert(after(Letter), not_after(Letter)))] Never,
    #[lexer(insert(after(Letter), priority = 1))] Ranked,
    #[lexer(end(after(Letter)))] Field(u8),
    #[lexer(insert)] Bare,
}

#[derive(Lexer)]
enum Conversions {
    #[token("a", |_| 1)] Unused(#[lexer(with = str::len)] usize),
    #[token("b")] Unknown(#[lexer(by = str::len)] usize),
    #[regex("c(?<one>.)")] #[regex("d(?<one>.)")] Missing { one: char, two: Option<char> },
}

fn main() {}
