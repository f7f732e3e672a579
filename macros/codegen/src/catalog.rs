//! The kinds of an enum in the format of the runtime's `Catalog`.

use maxmunch_automata::__private::{
    Case, Column, IntoVec, SortedMap, Source, cases_of, sort_by_key,
};

use crate::model::Model;

pub struct Catalog {
    pub descriptions: Vec<Description>,
    pub slots: Column,
    pub folds: SortedMap<char, char>,
}

pub struct Description {
    pub shown: String,
    pub text: Option<String>,
    pub case: Case,
    pub is_keyword: bool,
    pub is_trivia: bool,
}

impl Description {
    fn new(model: &Model, variant: usize) -> Self {
        let mut rules = model.rules.iter().filter(|rule| rule.variant == Some(variant));
        // Several rules may give one text its meaning in several modes.
        let only = rules
            .next()
            .filter(|first| rules.all(|other| other.fixed_text() == first.fixed_text()));
        let text = only.and_then(|rule| std::str::from_utf8(rule.fixed_text()?).ok());
        let case = match only
            .map(|rule| (rule.case.unwrap_or(model.options.case), &rule.pattern.source))
        {
            Some((Case::Ignored, Source::Bytes(_))) => Case::IgnoredInAscii,
            other => other.map_or(Case::Matters, |it| it.0),
        };
        Self {
            shown: model.variant_shown(variant),
            text: text.map(String::from),
            case,
            is_keyword: text.is_some_and(is_word),
            is_trivia: model.is_trivia(variant),
        }
    }
}

fn is_word(text: &str) -> bool {
    text.trim_start_matches('_').starts_with(char::is_alphabetic)
        && text.chars().all(|it| it.is_alphanumeric() || it == '_')
}

impl Catalog {
    pub fn new(model: &Model) -> Self {
        let descriptions = (0..model.variants.len()).map_to_vec(|it| Description::new(model, it));
        let folded_texts =
            descriptions.iter().filter(|it| it.case == Case::Ignored).flat_map(|it| &it.text);
        let mut folds = SortedMap::default();
        for cases in folded_texts.flat_map(|text| text.chars()).map(cases_of) {
            let others = cases.iter().filter(|it| cases.len() > 1 && !it.is_ascii());
            for &other in others {
                folds.insert(other, cases[0].to_ascii_lowercase());
            }
        }
        let mut texts: Vec<(&Description, &String, u32)> = descriptions
            .iter()
            .zip(1..)
            .filter_map(|(it, number)| Some((it, it.text.as_ref()?, number)))
            .into_vec();
        // Of texts that collide the earlier is found first, so an exact one must be the earlier.
        sort_by_key(&mut texts, |text| text.0.case != Case::Matters);
        let mut slots = vec![0; (4 * texts.len()).next_power_of_two()];
        for (_, text, number) in texts {
            let folded =
                text.chars().map(|it| folds.get(&it).copied().unwrap_or(it.to_ascii_lowercase()));
            let hash =
                folded.fold(0_u32, |hash, it| (hash ^ u32::from(it)).wrapping_mul(0x9E37_79B1));
            let mut slot = (hash >> 12) as usize % slots.len();
            while slots[slot] != 0 {
                slot = (slot + 1) % slots.len();
            }
            slots[slot] = number;
        }
        Self { descriptions, slots: Column::new(&slots), folds }
    }
}
