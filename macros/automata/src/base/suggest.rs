//! "Did you mean": the known name nearest to a misspelt one.

use crate::base::sequence::IntoVec;

/// Longer names are not typing mistakes, and the distance is quadratic.
const LONGEST_NAME: usize = 64;

/// A sentence that offers the nearest of `known`, if one is near enough.
pub fn did_you_mean<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let letters = |word: &str| word.to_lowercase().chars().take(LONGEST_NAME).into_vec();
    let written = letters(name);
    known
        .into_iter()
        .map(|candidate| (edit_distance(&written, &letters(candidate)), candidate))
        .filter(|&(distance, _)| distance <= written.len().div_ceil(3))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, nearest)| format!("did you mean `{nearest}`?"))
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).into_vec()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
