use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(extra = u8, colour, source = [u8], export_dir = "graphs", "text")]
#[lexer(utf8 = no, codegen = fast, explain = true, error(), max_states = 0, lifetime = s)]
#[lexer(keep_bom, keep_bom, skip 5, priority = order extras = u8)]
#[lexer]
enum Token {
    #[token("a", priorty = 1, ignore(ascii_case))] A,
    #[token("b", priority = 1, priority = 2)] B,
    #[token("c", priority = -1)] C,
    #[token("d", priority = 1, |_| true)] D,
    #[token("e", 3)] E,
    #[token("f", |_| true, callback = |_| false)] F,
    #[token('g')] G,
    #[regex(PATTERN)] H,
    #[regex()] I,
    #[token = "j"] J,
}

fn main() {}
