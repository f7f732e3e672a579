//! The server as a client sees it. `neovim.lua` has a real one.

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, from_value, json};

use crate::server::Server;

const FULL: &str = "textDocument/semanticTokens/full";

fn started(encodings: &[&str]) -> (Server, Value) {
    let mut server = Server::default();
    let params = json!({ "capabilities": { "general": { "positionEncodings": encodings } } });
    let answer = ask(&mut server, "initialize", params);
    (server, answer["capabilities"]["positionEncoding"].clone())
}

/// The result, or the code of the error.
fn ask(server: &mut Server, method: &str, params: Value) -> Value {
    let response = server.answer(Request::new(1.into(), method.into(), params));
    response.response_result.unwrap_or_else(|error| json!(error.code))
}

fn tell(server: &mut Server, method: &str, params: Value) -> Vec<Value> {
    let replies = server.notice(Notification::new(format!("textDocument/{method}"), params));
    replies.iter().map(|reply| json!(reply)["params"].take()).collect()
}

fn open(server: &mut Server, uri: &str, language: &str, text: &str) -> Vec<Value> {
    let item = json!({ "uri": uri, "languageId": language, "version": 0, "text": text });
    tell(server, "didOpen", json!({ "textDocument": item }))
}

fn change(server: &mut Server, changes: Value) -> Vec<Value> {
    let document = json!({ "uri": "file:///a", "version": 1 });
    tell(server, "didChange", json!({ "textDocument": document, "contentChanges": changes }))
}

fn range([line, character]: [usize; 2], end: [usize; 2]) -> Value {
    json!({ "start": { "line": line, "character": character }, "end": { "line": end[0], "character": end[1] } })
}

fn tokens(server: &mut Server, uri: &str) -> Value {
    ask(server, FULL, json!({ "textDocument": { "uri": uri } }))["data"].take()
}

#[test]
fn tokens_are_split_at_lines_and_measured_in_the_agreed_encoding() {
    for (offered, agreed, width) in [
        (&["utf-7", "utf-8"][..], "utf-8", 4),
        (&[], "utf-16", 2),
        (&["utf-32", "utf-8"], "utf-32", 1),
    ] {
        let (mut server, encoding) = started(offered);
        assert_eq!(encoding, agreed);
        let published = open(&mut server, "file:///a", "rust", "fn /*😀\r\n\r\n😀*/ 1 😀");
        assert_eq!(
            published[0]["diagnostics"][0]["range"],
            range([2, width + 5], [2, 2 * width + 5])
        );
        let expected = [
            [0, 0, 2, 1, 0],
            [0, 3, 2 + width, 0, 0],
            [2, 0, width + 2, 0, 0],
            [0, width + 3, 1, 2, 0],
        ];
        assert_eq!(tokens(&mut server, "file:///a"), json!(expected.concat()));
        let params = json!({ "textDocument": { "uri": "file:///a" }, "range": range([1, 0], [2, width + 3]) });
        assert_eq!(
            ask(&mut server, "textDocument/semanticTokens/range", params)["data"],
            json!(expected[2])
        );
    }
}

#[test]
fn deltas_and_errors_after_edits_are_those_of_the_file_opened_afresh() {
    const PIECES: [&str; 14] =
        ["", "a ", "if ", "1", " ", "\n", "\n  ", "\"b\"", "/*\n*/", "(", ")", "é", "😀", "\""];
    let rng = &mut fastrand::Rng::with_seed(1);
    for language in ["rust", "c", "javascript", "python", "json"] {
        let (mut server, _) = started(&["utf-32"]);
        let mut text: Vec<char> = (0..600).flat_map(|_| PIECES[rng.usize(..11)].chars()).collect();
        open(&mut server, "file:///a", language, &String::from_iter(&text));
        let (mut data, mut id, mut errors) = (Vec::<u32>::new(), json!("none"), Value::Null);
        for round in 0..80 {
            // Some deltas follow no change, and some several.
            for _ in 0..(round + 1) % 4 {
                let start = rng.usize(..=text.len());
                let (end, new) = (text.len().min(start + rng.usize(..3)), PIECES[rng.usize(..14)]);
                let [from, to] = [start, end].map(|at| {
                    let lines = text[..at].split(|&it| it == '\n');
                    [lines.clone().count() - 1, lines.rev().map(<[char]>::len).next().unwrap()]
                });
                errors = change(&mut server, json!([{ "range": range(from, to), "text": new }]))
                    .remove(0)["diagnostics"]
                    .take();
                text.splice(start..end, new.chars());
            }
            let params = json!({ "textDocument": { "uri": "file:///a" }, "previousResultId": id });
            let mut answer = ask(&mut server, &format!("{FULL}/delta"), params);
            id = answer["resultId"].take();
            if round == 0 {
                data = from_value(answer["data"].take()).unwrap();
            } else {
                let edit = &answer["edits"][0];
                let [start, count] =
                    ["start", "deleteCount"].map(|key| edit[key].as_u64().unwrap() as usize);
                data.splice(
                    start..start + count,
                    from_value::<Vec<u32>>(edit["data"].clone()).unwrap(),
                );
            }
            assert_eq!(
                errors,
                open(&mut server, "file:///b", language, &String::from_iter(&text))[0]["diagnostics"]
            );
            assert_eq!(json!(data), tokens(&mut server, "file:///b"), "{language}, round {round}");
        }
    }
}

#[test]
fn a_bad_change_is_reported_and_changes_nothing() {
    let (mut server, _) = started(&[]);
    open(&mut server, "file:///a", "json", "1\n2");
    let before = tokens(&mut server, "file:///a");
    for (bad, message) in [
        (
            json!({ "range": range([0, 0], [7, 0]), "text": "" }),
            "file:///a: the change of 0:0 to 7:0 lies outside the text, which has 2 lines",
        ),
        (
            json!({ "range": range([1, 0], [0, 1]), "text": "" }),
            "file:///a: the change of 1:0 to 0:1 ends before it starts",
        ),
        (json!({ "range": range([0, 0], [0, 1]) }), "textDocument/didChange: missing field `text`"),
    ] {
        assert_eq!(change(&mut server, json!([bad, { "text": "" }]))[0]["message"], message);
        assert_eq!(tokens(&mut server, "file:///a"), before);
    }
    change(
        &mut server,
        json!([{ "text": "null" }, { "range": range([0, 9], [1, 0]), "text": "," }]),
    );
    assert_eq!(tokens(&mut server, "file:///a"), json!([0, 0, 4, 1, 0, 0, 4, 1, 3, 0]));

    assert_eq!(
        open(&mut server, "file:///b", "cobol", "")[0]["message"],
        "textDocument/didOpen: file:///b: there is no lexer for \"cobol\""
    );
    assert_eq!(ask(&mut server, FULL, json!({ "textDocument": { "uri": "file:///b" } })), -32602);
    assert_eq!(ask(&mut server, "textDocument/hover", Value::Null), -32601);
}

#[test]
fn a_message_that_is_no_json_does_not_stop_it() {
    let bodies = [
        r#"{"id":1,"method":"initialize"}"#,
        r#"{"text":"\ud800"#,
        r#"{"id":2,"method":"shutdown"}"#,
        r#"{"method":"exit"}"#,
    ];
    let input = bodies.map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).concat();
    let mut output = Vec::new();
    assert!(crate::serve(&mut input.as_bytes(), &mut output).unwrap());
    let output = &mut &output[..];
    let replies: Vec<Value> =
        std::iter::from_fn(|| Message::read(output).unwrap()).map(|it| json!(it)).collect();
    assert_eq!(
        (&replies[1]["method"], &replies[2]["id"]),
        (&json!("window/showMessage"), &json!(2))
    );
}
