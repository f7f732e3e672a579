//! Random patterns with named groups, and lexers whose fields they fill.

use fastrand::Rng;

use crate::{Expr, Features, first_seed};

pub const COUNT: usize = 150;

pub struct Grouped {
    pub expr: Expr,
    /// Its groups are `g0`, `g1` and so on.
    pub pattern: String,
    pub groups: usize,
    pub reads_bytes: bool,
}

impl Grouped {
    pub fn all() -> impl Iterator<Item = Self> {
        (first_seed()..).filter_map(Self::new).take(COUNT)
    }

    fn new(seed: u64) -> Option<Self> {
        let rng = &mut Rng::with_seed(seed);
        let features = Features {
            bytes: seed % 5 == 4,
            context: false,
            lazy: seed % 3 == 2,
            two_letters: seed % 2 == 1,
        };
        let part = |_| Expr::Either(vec![Expr::new(rng, 2, features)]);
        let expr = Expr::Sequence((0..2 + seed % 2).map(part).collect());
        let (mut pattern, mut groups) = (String::new(), 0);
        for (index, piece) in expr.pattern(true).split('(').enumerate() {
            pattern += if index > 0 { "(" } else { "" };
            if index > 0 && !piece.starts_with('?') && rng.u8(..3) > 0 {
                pattern += &format!("?<g{groups}>");
                groups += 1;
            }
            pattern += piece;
        }
        let is_usable = expr.shortest() > 0 && groups > 0 && pattern.len() < 120;
        is_usable.then_some(Self { expr, pattern, groups, reads_bytes: features.bytes })
    }
}

/// An enum for each pattern, and `SPLITTERS`, which has a function for each.
pub fn source() -> String {
    let (mut enums, mut list) = (String::new(), String::new());
    for (index, Grouped { pattern, groups, reads_bytes, .. }) in Grouped::all().enumerate() {
        let names = (0..groups).map(|group| format!("g{group}"));
        let fields: Vec<_> = names.clone().map(|name| name + ": Option<&'s [u8]>").collect();
        enums += &format!(
            "#[derive(Lexer)] #[lexer(codegen = table, utf8 = {})]\n\
             enum Grouped{index}<'s> {{ #[regex({pattern:?})] Match {{ {} }} }}\n",
            !reads_bytes,
            fields.join(", "),
        );
        list += &format!("splitter!(Grouped{index}, {}),\n", names.collect::<Vec<_>>().join(", "));
    }
    format!("{enums}const SPLITTERS: &[Splitter] = &[\n{list}];\n")
}
