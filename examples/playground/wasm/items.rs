//! Packs the items of an input into the protocol's `ItemTable`.
//!
//! There can be 100,000 of them, but few differ in their reasons or paths. So each of those is sent
//! once, and an item is a few numbers, which the page takes over without a pause.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use maxmunch_codegen::__private::{Item, ItemKind};
use serde_json::{Value, json};

use crate::offsets::Offsets;

/// `source` has the offsets of the grammar, and `input` those of the text that gave the `items`.
pub fn table(items: &[Item], source: &Offsets, input: &Offsets) -> Value {
    let (mut reasons, mut paths, mut rows) = (Distinct::new(), Distinct::new(), Vec::new());
    for item in items {
        let key = (item.kind, &item.name, &item.about, &item.origin, &item.beaten);
        rows.extend(input.range(&item.span));
        rows.extend([item.span.start, item.span.end, item.location.line, item.location.column]);
        rows.push(reasons.index(key, || reason(item, source)));
        rows.push(paths.index(&item.states, || path(&item.states)));
    }
    let parts: [(&str, Value); 3] =
        [("rows", rows.into()), ("reasons", reasons.values.into()), ("paths", paths.values.into())];
    Value::from_iter(parts)
}

fn reason(item: &Item, source: &Offsets) -> Value {
    let (kind, variant) = match item.kind {
        ItemKind::Token(variant) => ("token", Some(variant)),
        ItemKind::Skip => ("skip", None),
        ItemKind::Piece => ("piece", None),
        ItemKind::Error => ("error", None),
    };
    // With `diagnostics`, the command ends an error's line in its sentence.
    let sentence = item.about.split_once("; it says: ").filter(|_| item.kind == ItemKind::Error);
    let origin = item.origin.as_ref();
    json!({
        "kind": kind,
        "variant": variant,
        "name": item.name,
        "about": sentence.map_or(&item.about[..], |it| it.0),
        "sentence": sentence.map(|it| it.1),
        "beaten": item.beaten,
        "rule": origin.map(|it| source.range(&it.span)),
        "hasCallback": origin.is_some_and(|it| it.has_callback),
        "hasFields": item.has_fields,
        "hasGuard": origin.is_some_and(|it| it.has_guard),
    })
}

fn path(states: &[usize]) -> Value {
    let edges = BTreeSet::from_iter(states.windows(2));
    json!({ "first": states.first(), "last": states.last(), "edges": edges })
}

/// One value for each key, in the order in which the keys came.
struct Distinct<K> {
    indices: HashMap<K, usize>,
    values: Vec<Value>,
}

impl<K: Eq + Hash> Distinct<K> {
    fn new() -> Self {
        Self { indices: HashMap::new(), values: Vec::new() }
    }

    fn index(&mut self, key: K, value: impl FnOnce() -> Value) -> usize {
        *self.indices.entry(key).or_insert_with(|| {
            self.values.push(value());
            self.values.len() - 1
        })
    }
}
