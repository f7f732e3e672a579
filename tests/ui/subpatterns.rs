use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern digit = "[0-7]")]
#[lexer(subpattern list = "a(?&list)?")]
#[lexer(subpattern early = "(?&late)", subpattern late = "[")]
enum Token {
    #[regex("x(?&digt)+")] Misspelt,
    #[regex("(?&unheard_of)")] Unknown,
    #[regex("(?&late)")] ReportedOnce,
}

fn main() {}
