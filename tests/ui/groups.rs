use maxmunch::Lexer;

struct Opaque;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a(?<yeer>[0-9]+)")] Missing { year: u16 },
    #[regex("b(?<day>[0-9])?")] Absent { day: u8 },
    #[regex("d(?<value>.)")] Unparsed { value: Opaque },
    #[regex("e(?<head>[ab]*)(?<tail>[ab]{0,200})")] Ambiguous { head: &'s str, tail: &'s str },
}

fn main() {}
