//! The module `value`, against languages whose decoder is a program: gcc, node and python3.

mod literals;

use std::fmt::Write;
use std::fs;
use std::process::Command;

use maxmunch::value::{self, Escapes, ValueError, ValueErrorKind};

/// Writes `source` to a file of this `name`, and runs `command` on that. It gives both outputs.
fn run(command: &[&str], name: &str, source: &str) -> [String; 2] {
    let folder = env!("CARGO_TARGET_TMPDIR");
    fs::write(format!("{folder}/{name}"), source).unwrap();
    let output =
        Command::new(command[0]).args(&command[1..]).arg(name).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("{}: {error}", command[0]));
    [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into())
}

fn hex(bytes: impl AsRef<[u8]>) -> String {
    bytes.as_ref().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// `lines` has one for each text, with its value or with `!` for an error.
fn compare<V>(
    texts: &[String],
    lines: &str,
    ours: impl Fn(&str) -> Result<V, ValueError>,
    show: impl Fn(V) -> String,
) {
    assert_eq!(lines.lines().count(), texts.len(), "{lines}");
    assert!(lines.lines().filter(|it| *it != "!").count() > texts.len() / 10);
    for (text, theirs) in texts.iter().zip(lines.lines()) {
        assert_eq!(ours(text).map_or("!".into(), &show), theirs, "{text}");
    }
}

/// What this expression of `text` gives for each text.
fn python(name: &str, expression: &str, texts: &[String]) -> String {
    let list = serde_json::to_string(texts).unwrap();
    let program = format!(
        "import struct\nfor text in {list}:\n try: print({expression})\n except Exception: print('!')"
    );
    let [output, _] = run(&["python3", "-Wignore"], &format!("{name}.py"), &program);
    output
}

#[test]
fn pythons_literals() {
    let texts = literals::strings(10_000);
    let strings = python("strings", "eval(f'\"{text}\"').encode().hex()", &texts);
    compare(&texts, &strings, |text| Escapes::PYTHON.string(text).map(String::from), hex);
    // A bytes literal holds ASCII alone, which is for the pattern to say.
    let texts = Vec::from_iter(texts.into_iter().filter(|text| text.is_ascii()));
    let bytes = python("bytes", "eval(f'b\"{text}\"').hex()", &texts);
    compare(&texts, &bytes, |text| Escapes::PYTHON.bytes(text).map(Vec::from), hex);

    let texts = Vec::from_iter(literals::lines(3_000).iter().map(|it| format!("'''{it}'''")));
    let strings = python("lines", "eval(text).encode().hex()", &texts);
    compare(&texts, &strings, |text| Escapes::PYTHON.quoted(text).map(String::from), hex);

    let texts = literals::hex_floats(10_000);
    let floats = python("floats", "struct.pack('>d', float.fromhex(text)).hex()", &texts);
    compare(&texts, &floats, value::float::<f64>, |it| hex(it.to_be_bytes()));

    // Python has no `_` at the end or twice, and no decimal number that starts with 0.
    let is_alike = |text: &String| {
        !text.ends_with('_')
            && !text.contains("__")
            && !matches!(text.as_bytes(), [b'0', b'0'..=b'9' | b'_', ..])
    };
    let texts = Vec::from_iter(literals::integers(10_000).into_iter().filter(is_alike));
    let integers = python("integers", "int(text, 0).to_bytes(8, 'big').hex()", &texts);
    compare(&texts, &integers, value::integer::<u64>, |it| hex(it.to_be_bytes()));
}

#[test]
fn javascripts_strings() {
    let strings = literals::strings(10_000).into_iter().map(|it| format!("\"{it}\""));
    let templates = literals::lines(3_000).into_iter().map(|it| format!("`{it}`"));
    let texts = Vec::from_iter(strings.chain(templates));
    let program = format!(
        "'use strict'; for (const text of {}) try {{ const value = eval(text); encodeURI(value); \
         console.log(Buffer.from(value).toString('hex')) }} catch {{ console.log('!') }}",
        serde_json::to_string(&texts).unwrap()
    );
    let [output, _] = run(&["node"], "strings.js", &program);
    compare(&texts, &output, |text| Escapes::JAVASCRIPT.quoted(text).map(String::from), hex);
}

/// A line for each text, with the bytes of the variable that `declare` makes of it, or `!`.
fn gcc(name: &str, texts: &[String], declare: fn(&str) -> String) -> String {
    let program = |refused: &str| {
        let mut source = String::from("int printf(const char *, ...);\nint main(void) {\n");
        for (index, text) in texts.iter().enumerate() {
            let file = format!("case{index}.c");
            let statement = match refused.contains(&format!("\n{file}:")) {
                true => "printf(\"!\");".into(),
                false => format!(
                    "{} for (int i = 0; i != sizeof v; i++) printf(\"%02x\", ((unsigned char *) &v)[i]);",
                    declare(text)
                ),
            };
            writeln!(source, "#line 1 \"{file}\"\n{{ {statement} printf(\"\\n\"); }}").unwrap();
        }
        source + "}\n"
    };
    let compile = [
        "gcc",
        "-std=c2x",
        "-pedantic-errors",
        "-Wno-overflow",
        "-fno-diagnostics-show-caret",
        "-o",
        name,
    ];
    let [_, errors] = run(&compile, &format!("{name}.c"), &program(""));
    let refused: String =
        errors.lines().filter(|it| it.contains(": error")).map(|it| format!("\n{it}")).collect();
    assert_eq!(
        run(&compile, &format!("{name}.c"), &program(&refused))[1].matches("error").count(),
        0
    );
    let output = Command::new(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))).output().unwrap();
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn cs_literals() {
    let texts = [literals::strings(3_000), literals::spliced(3_000)].concat();
    let strings = gcc("strings", &texts, |text| format!("char v[] = \"{text}\";"));
    compare(&texts, &strings, |text| Escapes::C.bytes(text).map(Vec::from), |it| hex(it) + "00");

    // gcc gives infinity for a number that is too large.
    let narrow = |text: &str| match value::c_float::<f32>(text) {
        Err(error) if error.kind() == ValueErrorKind::PosOverflow => Ok(f32::INFINITY),
        other => other,
    };
    let separated =
        ["1'000.5", "0'17.2'5e1'0", "0x1'f.8'8p1'0", ".0'1", "1'0e3'9"].map(String::from);
    let texts = [&literals::hex_floats(3_000), &separated[..]].concat();
    let floats = gcc("floats", &texts, |text| format!("float v = {text}f;"));
    compare(&texts, &floats, narrow, |it| hex(it.to_ne_bytes()));

    // C has no `0o`, and its `'` stands only between digits.
    let is_alike = |text: &String| {
        let is_between = |(index, _): (usize, &str)| {
            [index + 1, index.max(1) - 1]
                .iter()
                .all(|&it| text.as_bytes().get(it).is_some_and(u8::is_ascii_digit))
        };
        text.starts_with(|it: char| it.is_ascii_digit())
            && !text.contains('o')
            && text.match_indices('_').all(is_between)
    };
    let texts = Vec::from_iter(
        literals::integers(3_000).into_iter().filter(is_alike).map(|it| it.replace('_', "'")),
    );
    let integers = gcc("integers", &texts, |text| format!("unsigned long long v = {text}ull;"));
    compare(&texts, &integers, value::c_integer::<u64>, |it| hex(it.to_ne_bytes()));
}
