//! The kinds of an enum in the format of the runtime's `Catalog`.

use maxmunch_automata::__private::{
    Case, Column, Interner, IntoVec, SortedMap, Source, cases_of, sort_by_key,
};

use crate::model::{Mark, Model, Rule, with_one_text};

/// The runtime's type of this name documents the fields.
pub struct Catalog {
    /// One for each variant, and then one for each further text of a variant.
    pub descriptions: Vec<Description>,
    pub slots: Column,
    pub folds: SortedMap<char, char>,
    pub texts: Vec<(usize, Vec<String>)>,
    pub pairs: Vec<(usize, usize)>,
    pub named_sets: Vec<(String, Vec<usize>)>,
}

pub struct Description {
    pub variant: usize,
    pub shown: String,
    pub text: Option<String>,
    pub case: Case,
    pub is_keyword: bool,
    pub is_trivia: bool,
}

impl Description {
    /// `rule` is the variant's rule that has the text, if there is one.
    fn new(model: &Model, variant: usize, rule: Option<&Rule>) -> Self {
        let text = rule.and_then(|rule| std::str::from_utf8(rule.fixed_text()?).ok());
        let case = match rule
            .map(|rule| (rule.case.unwrap_or(model.options.case), &rule.pattern.source))
        {
            Some((Case::Ignored, Source::Bytes(_))) => Case::IgnoredInAscii,
            other => other.map_or(Case::Matters, |it| it.0),
        };
        Self {
            variant,
            shown: model.variant_shown(variant),
            text: text.map(String::from),
            case,
            is_keyword: text.is_some_and(is_word),
            is_trivia: model.is_trivia(variant),
        }
    }
}

/// The description of each variant, and then of each other text that belongs to one variant alone.
fn descriptions(model: &Model) -> Vec<Description> {
    let only = |variant| with_one_text(model.rules_of(variant));
    let mut all = (0..model.variants.len()).map_to_vec(|it| Description::new(model, it, only(it)));
    let mut owners = SortedMap::default();
    for rule in &model.rules {
        if let (Some(text), Some(variant)) = (rule.fixed_text(), rule.variant) {
            let owner = owners.get_or_insert_with(text, || Some((variant, rule)));
            *owner = owner.filter(|owner| owner.0 == variant);
        }
    }
    for (variant, rule) in owners.into_pairs().filter_map(|pair| pair.1) {
        if all[variant].text.is_none() {
            all.push(Description::new(model, variant, Some(rule)));
        }
    }
    all
}

/// The distinct texts of the variant's `#[token]`s.
fn texts_of(model: &Model, variant: usize) -> Vec<String> {
    let mut texts = Interner::<String>::default();
    for text in model.rules_of(variant).filter_map(|it| std::str::from_utf8(it.fixed_text()?).ok())
    {
        texts.intern(text);
    }
    texts.into_values()
}

fn is_word(text: &str) -> bool {
    text.trim_start_matches('_').starts_with(char::is_alphabetic)
        && text.chars().all(|it| it.is_alphanumeric() || it == '_')
}

impl Catalog {
    pub fn new(model: &Model) -> Self {
        let descriptions = descriptions(model);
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
        let others = (0..model.variants.len()).filter(|&it| descriptions[it].text.is_none());
        let texts =
            others.map(|it| (it, texts_of(model, it))).filter(|it| !it.1.is_empty()).into_vec();
        let mut pairs = model.bracket_pairs().map_to_vec(|pair| (pair.0, pair.1));
        pairs.extend(model.marked(Mark::Indent).zip(model.marked(Mark::Dedent)));
        let mut named_sets = Vec::new();
        for set in &model.options.sets {
            let kinds = set.members.iter().filter(|member| !member.1).map_to_vec(|member| member.0);
            named_sets.extend(set.words.as_ref().map(|words| (words.value(), kinds)));
        }
        sort_by_key(&mut named_sets, |set| usize::MAX - set.1.len());
        Self { descriptions, slots: Column::new(&slots), folds, texts, pairs, named_sets }
    }
}
