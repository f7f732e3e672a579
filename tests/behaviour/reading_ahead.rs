// A grammar with callbacks of every habit, which the tests and the fuzzer cut in pieces.

lexer! {
    #[lexer(error(Mistake, mistake), modes(Inner), max_depth = 2, skip(" +", mode(Initial, Inner)))]
    enum Habits {
        #[regex("[a-z]+", |lex| if lex.remainder().starts_with("::") { Habits::Path } else { Habits::Word }, mode(Initial, Inner))]
        Word,
        Path,
        #[token(":")] Colon,
        #[token("@", |lex| matches!(lex.next(), Some(Ok(Habits::Word))))] Mention,
        #[token("?", |lex| lex.clone().take(2).take_while(|it| *it != Ok(Habits::Restart)).flatten().count())] Peek(usize),
        #[token("\"", quoted)] Quoted(usize),
        #[token("<", |lex| lex.remainder().find('>').map(|end| lex.bump(end + 1)))] Tag,
        #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len())))] Line,
        #[token("%", second_lexer)] Second,
        #[token("(", |lex| lex.push_mode(HabitsMode::Inner).is_ok() && lex.remainder().contains(')'), mode(Initial, Inner))]
        Open,
        #[token(")", |lex| lex.pop_mode().is_ok() && lex.clone().next().is_some(), mode(Initial, Inner))] Close,
        #[token("!", |lex| *lex = Habits::lexer(lex.remainder()))] Restart,
    }
}

lexer!(enum Inside { #[regex("[^\"\\\\ ]+| ")] Text, #[regex(r"\\.")] Escape, #[token("\"")] Quote });

/// With the location and the character that follows.
#[derive(Debug, PartialEq)]
struct Mistake(maxmunch::Error, maxmunch::Location, Option<char>);

fn mistake(lex: &mut maxmunch::Lexer<Habits>) -> Mistake {
    Mistake(lex.error(), lex.location(), lex.remainder().chars().next())
}

fn quoted(lex: &mut maxmunch::Lexer<Habits>) -> usize {
    let mut inner = lex.clone().morph::<Inside>();
    let pieces = inner.by_ref().take_while(|piece| *piece != Ok(Inside::Quote)).count();
    *lex = inner.morph();
    pieces
}

fn second_lexer(lex: &mut maxmunch::Lexer<Habits>) -> bool {
    let mut inner = Inside::lexer(lex.remainder());
    let is_text = inner.next() == Some(Ok(Inside::Text));
    lex.bump(inner.span().end);
    is_text
}
