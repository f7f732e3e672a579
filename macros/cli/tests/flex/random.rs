//! Seeded scanners that use all of flex's syntax over a few bytes.

use fastrand::Rng;

/// Atoms that take one or more bytes.
const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    "A",
    "B",
    "0",
    r"\n",
    r"\141",
    r"\x42",
    r"\xe9",
    r"\-",
    "é",
    "\"ab\"",
    "\"a*\"",
    "\" \"",
    ".",
    "[ab]",
    "[^a]",
    r"[^a\n]",
    "[a-c]",
    "[0-B]",
    "[A-b]",
    "[]a]",
    "[-0]",
    r"[\x80-\xff]",
    "[[:alpha:]]",
    "[[:upper:]0]",
    "[[:^lower:]]",
    "[^[:space:]]",
    "[[:^digit:]]",
    "[a-c]{-}[b]",
    "[^a]{-}[^B]",
    "[a]{+}[0]",
    "[a-c]{-}[ab]{+}[A]",
];

const CONDITIONS: [&str; 4] = ["INITIAL", "ONE", "TWO", "THREE"];

struct Writer {
    rng: Rng,
    definition_count: usize,
}

impl Writer {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.rng.usize(..choices.len())]
    }

    fn pattern(&mut self, depth: usize) -> String {
        let [first, second] =
            [(); 2].map(|()| if depth == 0 { String::new() } else { self.pattern(depth - 1) });
        match self.rng.u8(..if depth == 0 { 3 } else { 12 }) {
            0 if self.definition_count > 0 => {
                format!("{{D{}}}", self.rng.usize(..self.definition_count))
            }
            0..3 => self.pick(ATOMS).into(),
            3..6 => first + &second,
            6 => format!("{first}|{second}"),
            7 => format!("({first}|{second})"),
            8 => format!("(?{}:{first})", self.pick(&["i", "-i", "s", "is", "i-s"])),
            9 => format!("({first}){}", self.pick(&["*", "+", "?", "{2}", "{1,}", "{0,2}"])),
            _ => self.pick(ATOMS).to_owned() + self.pick(&["*", "+", "?", "+?", "{1,2}"]),
        }
    }

    fn rule(&mut self, number: usize, has_more: bool) -> String {
        let (mut head, target) = (self.pattern(2), self.pick(&CONDITIONS));
        let mut conditions =
            self.pick(&["", "", "", "<*>", "<ONE>", "<TWO>", "<INITIAL,THREE>", "<ONE,TWO>"]);
        let mut action = match self.rng.u8(..14) {
            0..3 => format!("BEGIN({target});"),
            3 => format!("yy_push_state({target});"),
            4 => format!("BEGIN({}); yy_push_state({target});", self.pick(&CONDITIONS)),
            5 if self.rng.bool() => "yy_pop_state();".into(),
            6 => "yyless(1);".into(),
            // It must not come back without taking a byte.
            7 if !has_more => {
                conditions = "<ONE>";
                "yyless(0); BEGIN(TWO);".into()
            }
            _ => String::new(),
        };
        match self.rng.u8(..10) {
            0 => head = format!("a({head})$"),
            1 => head = format!("{}/{}", self.pick(ATOMS), self.pattern(1)),
            2 => head = format!("({head}){}/b", self.pick(ATOMS)),
            3 => head.insert(0, '^'),
            _ => {}
        }
        match self.rng.u8(..10) {
            0 => {}
            // After `yyless`, it would keep the same start for ever.
            1 | 2 if has_more && !action.contains("yyless") => action += "yymore();",
            3 => action += "return T_SHARED;",
            4 if !has_more && self.rng.bool() => action += "YY_FATAL_ERROR(\"wrong\");",
            _ => action += &format!("return T_{};", ["A", "B", "C", "D", "E", "F"][number % 6]),
        }
        format!("{conditions}{head} {{ {action} }}\n")
    }
}

pub fn scanner(seed: u64) -> String {
    let mut writer = Writer { rng: Rng::with_seed(seed), definition_count: 0 };
    let option = writer.pick(&["", "", "case-insensitive", "nodefault", "yymore"]);
    let kinds = [(); 3].map(|()| writer.pick(&["s", "x"]));
    let mut text = format!(
        "%option noyywrap stack {option}\n%{} ONE\n%{} TWO\n%{} THREE\n",
        kinds[0], kinds[1], kinds[2]
    );
    for number in 0..3 {
        text += &format!("D{number} {}\n", writer.pattern(1));
        writer.definition_count += 1;
    }
    text += "%%\n";
    for number in 0..writer.rng.usize(4..12) {
        text += &writer.rule(number, option == "yymore");
    }
    text + writer.pick(&[
        "",
        "<<EOF>> return E_ALL;\n",
        "<ONE><<EOF>> { BEGIN(TWO); return E_ONE; }\n<<EOF>> return E_REST;\n",
    ])
}
