use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(skip " ")]
enum Twice {
    #[token("\n")] #[lexer(newline)] Line,
    #[token(";")] #[lexer(newline)] Semicolon,
    #[lexer(indent, dedent)] Block,
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum NoNewline {
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum NoDedent {
    #[token("\n")] #[lexer(newline(otherwise = Brake))] Line,
    Break,
    #[lexer(indent)] Indent,
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum Shapes<'s> {
    #[token("\n")] #[lexer(newline(otherwise = Indent))] Line(&'s str),
    #[token("\t")] #[lexer(indent)] Indent,
    #[lexer(dedent, end)] Dedent,
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum NoRule {
    #[lexer(newline)] Line,
    #[lexer(indent(tab = 0))] Indent,
    #[lexer(dedent(tab = 4))] Dedent,
}

#[derive(Lexer)]
enum Trivia {
    #[token("\n")] #[lexer(newline, trivia)] Line,
}

#[derive(Lexer)]
enum NoBlanks {
    #[token("\n")] #[lexer(newline)] Line,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
}

#[derive(Lexer)]
#[lexer(brackets((Open, Closed), (Bar, Bar), (Open, Blank)))]
enum Brackets {
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("|")] Bar,
    #[token(" ")] #[lexer(trivia)] Blank,
}

#[derive(Lexer)]
#[lexer(kinds, brackets(Open, Close))]
#[derive(Clone, Copy)]
enum NoPairs {
    #[token("(")] Open,
    #[token(")")] Close,
}

#[derive(Lexer)]
enum Heredocs {
    #[token("a", closed_by = "b", indented)] IndentedAlone,
    #[token("c", closed_by_line = "d", nested)] Nested,
    #[token("e", closed_by_line = "f\n")] LineBreak,
    #[token("g", closed_by_line = "h", closed_by = "i")] Both,
    #[token("j", closed_by_line = "{tag}")] NoGroup,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds, sets(early = [late], late = [A, A], late = [B], B = [A], all = [A], none = [], typo = [lat]))]
enum Sets {
    #[token("a", after(invalid(late)))] A,
    #[token("b", not_after(invalid(A)))] B,
}

#[derive(Lexer)]
#[lexer(skip " ", modes(Inside), more("<", push(Inside)), skip("-", mode(Inside), pop()))]
enum Undecided {
    #[token("\n")] #[lexer(newline)] Line,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
    #[token(">", mode(Inside), pop())] Tag,
}

#[derive(Lexer)]
#[lexer(skip r"#.*\n", skip("--", closed_by = "\n"), skip(" ", opens_block))]
enum Takers {
    #[token("\n")] #[lexer(newline)] Line,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
    #[token("a", joins_lines)] Word,
    #[token("%")] #[lexer(trivia, statement)] Note,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds, skip(" ", joins_lines), brackets((Open, Close, lines)))]
enum NoLayout {
    #[token("(", opens_block)] Open,
    #[token(")", closes_block)] #[lexer(statement)] Close,
}

#[derive(Lexer)]
#[lexer(skip "\n *&")]
enum Continued {
    #[token("\n")] #[lexer(newline)] Line,
}

fn main() {}
