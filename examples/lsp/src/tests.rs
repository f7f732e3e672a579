//! The server as a client sees it. `neovim.lua` has a real one.

use lsp_server::{Notification, Request};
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
fn a_change_past_the_end_is_clamped() {
    let (mut server, _) = started(&[]);
    open(&mut server, "file:///a", "json", "1\n2");
    change(&mut server, json!([{ "range": range([0, 9], [7, 3]), "text": "," }]));
    assert_eq!(tokens(&mut server, "file:///a"), json!([0, 0, 1, 2, 0, 0, 1, 1, 3, 0]));
}

#[test]
fn after_a_bad_change_nothing_is_served_until_a_whole_text_comes() {
    let (mut server, _) = started(&[]);
    open(&mut server, "file:///a", "json", "1\n2");
    let good = json!({ "range": range([0, 0], [0, 0]), "text": "1" });
    for (bad, reason) in [
        (json!({ "range": range([1, 0], [0, 1]), "text": "" }), "1:0 to 0:1 ends before it starts"),
        (json!({ "range": range([0, 0], [0, 1]) }), "missing field `text`"),
    ] {
        let replies = change(&mut server, json!([bad, good]));
        assert!(replies[0]["message"].as_str().unwrap().contains(reason), "{replies:?}");
        assert!(change(&mut server, json!([good])).is_empty());
        assert_eq!(
            ask(&mut server, FULL, json!({ "textDocument": { "uri": "file:///a" } })),
            -32602
        );
        change(&mut server, json!([{ "text": "2" }, good]));
        assert_eq!(tokens(&mut server, "file:///a"), json!([0, 0, 2, 2, 0]));
    }
}

#[test]
fn an_unknown_language_is_reported_once() {
    let (mut server, _) = started(&[]);
    assert_eq!(
        open(&mut server, "file:///a", "cobol", "")[0]["message"],
        "textDocument/didOpen: file:///a: there is no lexer for \"cobol\""
    );
    assert!(change(&mut server, json!([{ "text": "x" }])).is_empty());
    assert_eq!(
        ask(&mut server, FULL, json!({ "textDocument": { "uri": "file:///a" } })),
        Value::Null
    );
    assert_eq!(ask(&mut server, "textDocument/hover", Value::Null), -32601);
}

#[test]
fn any_uri_names_a_file_and_result_ids_are_never_reused() {
    let (mut server, _) = started(&[]);
    let uri = "file:///pages/[id]/é.json";
    let ids = ["1", "null"].map(|text| {
        assert_eq!(open(&mut server, uri, "json", text)[0]["uri"], uri);
        ask(&mut server, FULL, json!({ "textDocument": { "uri": uri } }))["resultId"].take()
    });
    assert!(ids[0].is_string() && ids[0] != ids[1]);
}

#[test]
fn notifications_are_dropped_before_the_start_and_after_a_shutdown() {
    let (mut new, (mut old, _)) = (Server::default(), started(&[]));
    ask(&mut old, "shutdown", Value::Null);
    for server in [&mut new, &mut old] {
        assert!(open(server, "file:///a", "json", "?").is_empty());
        assert!(
            tell(server, "didClose", json!({ "textDocument": { "uri": "file:///a" } })).is_empty()
        );
    }
}

/// What the server writes for these bodies, after it has opened an empty JSON file.
fn replies_to(bodies: &[&str]) -> Vec<Value> {
    let opening = [
        r#"{"id":1,"method":"initialize"}"#,
        r#"{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"a","languageId":"json","text":""}}}"#,
    ];
    let last = r#"{"id":2,"method":"textDocument/semanticTokens/full","params":{"textDocument":{"uri":"a"}}}"#;
    let framed = |body: &&str| format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let input: String = opening.iter().chain(bodies).chain([&last]).map(framed).collect();
    let mut output = Vec::new();
    crate::serve(&mut input.as_bytes(), &mut output).unwrap();
    let output = &mut &output[..];
    let bodies = std::iter::from_fn(|| crate::wire::read(output).unwrap());
    bodies.skip(2).map(|body| serde_json::from_slice(&body).unwrap()).collect()
}

#[test]
fn a_lone_surrogate_keeps_its_place_in_the_text() {
    let change = r#"{"method":"textDocument/didChange","params":{"textDocument":{"uri":"a"},
        "contentChanges":[{"text":"\"\ud800\ud83d\ude00\udc00\\ud800\" 1"}]}}"#;
    assert_eq!(replies_to(&[change])[1]["result"]["data"], json!([0, 0, 12, 5, 0, 0, 13, 1, 2, 0]));
}

#[test]
fn a_body_that_is_no_message_is_refused_and_a_bad_header_ends_the_server() {
    let replies = replies_to(&["{", "[]"]);
    assert_eq!(
        (&replies[0]["error"]["code"], &replies[1]["error"]["code"]),
        (&json!(-32700), &json!(-32600))
    );
    assert_eq!(replies[2]["result"]["data"], json!([]));
    let replies = replies_to(&[r#"{"method":"textDocument/didChange""#]);
    assert_eq!(replies.last().unwrap()["error"]["code"], -32602);
    for input in [
        "Length 2\r\n\r\n{}",
        "Content-Length: two\r\n\r\n",
        "\r\n{}",
        "Content-Length: 9\r\n\r\n{}",
    ] {
        assert!(crate::serve(&mut input.as_bytes(), &mut Vec::new()).is_err(), "{input}");
    }
}

#[test]
fn a_mistake_is_explained_and_its_cause_is_underlined() {
    let published = open(&mut started(&[]).0, "file:///a", "json", "[\n\"é\\u12x\", 1]");
    let [mistake] = &published[0]["diagnostics"].as_array().unwrap()[..] else {
        panic!("{published:?}")
    };
    assert_eq!(mistake["message"], "invalid string: expected a hex digit, found `x`");
    assert_eq!(mistake["range"], range([1, 6], [1, 7]));
}

#[test]
fn keywords_are_offered_outside_comments_and_literals() {
    for (language, text, wanted) in
        [("python", "wh 'a'", "while"), ("rust", "wh \"a\"", "where"), ("json", "nu \"a\"", "null")]
    {
        let mut server = started(&[]).0;
        open(&mut server, "file:///a", language, text);
        let [in_word, in_string] = [2, 5].map(|character| {
            let place = json!({ "textDocument": { "uri": "file:///a" }, "position": { "line": 0, "character": character } });
            ask(&mut server, "textDocument/completion", place)
        });
        let labels: Vec<_> =
            in_word.as_array().unwrap().iter().map(|it| it["label"].as_str().unwrap()).collect();
        assert!(
            labels.contains(&wanted) && labels.iter().all(|it| it.chars().all(char::is_alphabetic)),
            "{labels:?}"
        );
        assert_eq!(in_string, json!([]));
    }
}
