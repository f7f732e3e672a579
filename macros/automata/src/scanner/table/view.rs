//! A table as the runtime reads it, without any code being written.

use maxmunch_core::__private as runtime;

use super::{Classes, Column, Rows, Table};

impl Column {
    pub fn view(&self) -> runtime::Column<'_> {
        runtime::Column { width: self.width, bytes: &self.bytes }
    }
}

impl Rows {
    pub fn view(&self) -> runtime::Rows<'_> {
        let [base, default, next, check] =
            [&self.base, &self.default, &self.next, &self.check].map(Column::view);
        runtime::Rows { base, default, next, check }
    }
}

impl Classes {
    fn view(&self) -> runtime::Classes<'_> {
        let [low, pages, paged, firsts, ranged] =
            [&self.low, &self.pages, &self.paged, &self.firsts, &self.ranged].map(Column::view);
        runtime::Classes { low, pages, paged, firsts, ranged }
    }
}

impl Table {
    pub fn view(&self) -> runtime::Table<'_> {
        runtime::Table {
            is_text: self.is_text,
            classes: self.classes.view(),
            characters: self.characters.as_ref().map(Classes::view),
            class_count: self.class_count,
            sides: self.sides.view(),
            entries: self.entries.view(),
            context_count: self.context_count,
            starts: self.starts.view(),
            rows: self.rows.view(),
            accept: self.accept.view(),
            action_count: self.action_count,
            lookahead: self.lookahead.view(),
            doomable_count: self.doomable_count,
            longest_rollback: self.longest_rollback,
            falls_back: self.falls_back.view(),
            preceding: self.preceding.as_ref().map(|it| runtime::Preceding {
                characters: it.characters.view(),
                bytes: it.bytes.view(),
                character_classes: it.character_classes,
                byte_classes: it.byte_classes,
                kinds: it.kinds.view(),
                kind_count: it.kind_count,
            }),
        }
    }
}
