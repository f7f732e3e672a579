use logos::Logos;

struct Rope;

#[derive(Logos)]
#[logos(source = Rope)]
enum Token {
    #[token("a")]
    A,
}

struct ByHand;

impl<'s> Logos<'s> for ByHand {
    type Extras = ();
    type Source = str;
    type Error = ();
}

fn main() {}
