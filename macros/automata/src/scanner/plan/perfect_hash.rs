//! A perfect hash of keywords, in the format of the runtime's `Keywords`.
//!
//! A multiplication gives each of a few words its slot. Of many, it gives each a bucket too; each
//! bucket, fullest first, then gets the displacement that moves its words to free slots. The search
//! is seeded, so builds are the same.

use crate::base::actions::ActionId;
use crate::base::sequence::{IntoVec, PushAll, sort_by_key};
use crate::base::sorted::SortedMap;
use crate::construction::analysis::keywords::Letters;

/// The bit that makes an ASCII letter lower case, in each byte.
const CASE_BITS: u128 = u128::from_le_bytes([0x20; 16]);

/// The bytes of a word that a key holds. A longer one is then compared in full.
const KEY_BYTES: usize = 16;

const ATTEMPTS: usize = 64;

/// Up to this many words, a multiplier is first sought that needs no displacements.
const MOST_DIRECT_WORDS: usize = 50;
const DIRECT_ATTEMPTS: usize = 400;

/// Displacements have 16 bits.
const MOST_SLOT_BITS: u32 = 16;

/// The fields are those of the runtime's `Keywords`, which documents them.
#[derive(Clone)]
pub struct PerfectHash {
    pub wide: bool,
    pub folded: bool,
    pub multipliers: [u64; 2],
    pub slot_bits: u32,
    pub displacements: Vec<u16>,
    pub keys: Vec<u64>,
    pub actions: Vec<u16>,
    /// The value in `actions` which means that the table walk must decide.
    pub undecided: u32,
    /// The values from this one stand for the lists of `long`.
    pub first_long: u32,
    /// Whether any word has the value `undecided`.
    pub needs_walk: bool,
    /// For each key that words fill: those words, with their values.
    pub long: Vec<Vec<(Letters, u32)>>,
}

#[derive(Clone, Copy)]
struct Slot {
    action: u32,
    length: usize,
    key: u128,
    /// The case bits that are set in the text before it is compared.
    fold: u128,
}

/// The displacement of each bucket, and the entry of each slot.
type Placed = (Vec<u16>, Vec<Option<Slot>>);

impl PerfectHash {
    /// Each word comes with its action or choice. `undecided` and `first_long` become those fields.
    pub fn new(
        words: &[(&Letters, ActionId)],
        miss: ActionId,
        [undecided, first_long]: [u32; 2],
    ) -> Option<Self> {
        let wide = words.iter().any(|word| word.0.len() > 8);
        let folded = words.iter().flat_map(|word| word.0).any(|letter| letter.1);
        let (mut long, case) = (Vec::new(), if folded { CASE_BITS } else { 0 });
        let by_key = entries(words, case, [undecided, first_long], &mut long)?;
        u16::try_from(first_long as usize + long.len()).ok()?;

        // With a slot for every five pairs of words, some multiplier soon separates them all.
        let count = by_key.keys().len();
        let direct_bits = (count * count / 10).max(2 * count).next_power_of_two().ilog2();
        let direct_attempts = if count <= MOST_DIRECT_WORDS { DIRECT_ATTEMPTS } else { 0 };
        let least_bits = (count * 5 / 4 + 1).next_power_of_two().ilog2();
        let mut seed = 0;
        let (multipliers, slot_bits, (displacements, slots)) = (0..direct_attempts + ATTEMPTS)
            .find_map(|attempt| {
                let multipliers = [split_mix(&mut seed) | 1, split_mix(&mut seed) | 1];
                let hash = |key: u128| {
                    let high =
                        if wide { ((key >> 64) as u64).wrapping_mul(multipliers[1]) } else { 0 };
                    (key as u64).wrapping_mul(multipliers[0]).wrapping_add(high)
                };
                let hashed = by_key.iter().map(|(&key, &entry)| (hash(key), entry));
                let Some(attempt) = attempt.checked_sub(direct_attempts) else {
                    return Some((multipliers, direct_bits, place_directly(hashed, direct_bits)?));
                };
                let slot_bits = (least_bits + attempt as u32 / 16).min(MOST_SLOT_BITS);
                Some((multipliers, slot_bits, displace(hashed, slot_bits)?))
            })?;

        let empty = Slot { action: miss.0, length: 0, key: 0, fold: 0 };
        let slots: Vec<Slot> = slots.into_iter().map_to_vec(|slot| slot.unwrap_or(empty));
        let mut keys = Vec::new();
        for is_fold in [false].into_iter().chain(folded.then_some(true)) {
            for shift in [0].into_iter().chain(wide.then_some(64)) {
                keys.push_all(
                    slots
                        .iter()
                        .map(|slot| (if is_fold { slot.fold } else { slot.key } >> shift) as u64),
                );
            }
        }
        let actions = slots.iter().flat_map(|slot| [miss.0 as u16, slot.action as u16]).into_vec();
        let needs_walk = slots.iter().any(|slot| slot.action == undecided);
        Some(Self {
            wide,
            folded,
            multipliers,
            slot_bits,
            displacements,
            keys,
            actions,
            undecided,
            first_long,
            needs_walk,
            long,
        })
    }
}

/// The entry of each word, by the value that is hashed. That is its key with the bits of `case` set.
fn entries(
    words: &[(&Letters, ActionId)],
    case: u128,
    [undecided, first_long]: [u32; 2],
    long: &mut Vec<Vec<(Letters, u32)>>,
) -> Option<SortedMap<u128, Slot>> {
    let mut by_key = SortedMap::<u128, Slot>::default();
    for &(word, ActionId(action)) in words {
        let letters = &word[..word.len().min(KEY_BYTES)];
        let pack = |byte: fn(&(u8, bool)) -> u8| {
            letters.iter().rfold(0, |high, letter| high << 8 | u128::from(byte(letter)))
        };
        let (key, fold) = (pack(|letter| letter.0), pack(|letter| if letter.1 { 0x20 } else { 0 }));
        // Words that hash alike, such as `Self` and `self` beside a folded one, share an entry.
        let shared = Slot { action: undecided, length: letters.len(), key: key | case, fold: case };
        let entry = match by_key.get(&shared.key) {
            Some(twin) if twin.length != shared.length => return None,
            Some(twin) if twin.action >= first_long => {
                let list = &mut long[(twin.action - first_long) as usize];
                let is_apart = list.iter().all(|other| !can_be_equal(&other.0, word));
                list.push((word.clone(), action));
                if is_apart { *twin } else { shared }
            }
            Some(_) => shared,
            None if letters.len() == KEY_BYTES => {
                long.push(vec![(word.clone(), action)]);
                Slot { action: first_long + long.len() as u32 - 1, ..shared }
            }
            None => Slot { action, key, fold, ..shared },
        };
        by_key.insert(shared.key, entry);
    }
    Some(by_key)
}

/// Whether some text is both words. Only the walk knows which of them wins it.
fn can_be_equal(left: &Letters, right: &Letters) -> bool {
    let fits = |(a, b): (&(u8, bool), &(u8, bool))| {
        a.0 == b.0 || ((a.1 || b.1) && a.0.eq_ignore_ascii_case(&b.0))
    };
    left.len() == right.len() && left.iter().zip(right).all(fits)
}

fn place_directly(hashed: impl Iterator<Item = (u64, Slot)>, slot_bits: u32) -> Option<Placed> {
    let mut slots = vec![None; 1 << slot_bits];
    for (hash, entry) in hashed {
        if slots[(hash >> (64 - slot_bits)) as usize].replace(entry).is_some() {
            return None;
        }
    }
    Some((Vec::new(), slots))
}

fn displace(hashed: impl Iterator<Item = (u64, Slot)>, slot_bits: u32) -> Option<Placed> {
    let size = 1 << slot_bits;
    let mut buckets = SortedMap::<usize, SortedMap<usize, Slot>>::default();
    for (hash, entry) in hashed {
        let bucket = buckets.get_or_default((hash >> (64 - slot_bits)) as usize);
        if bucket.insert((hash >> (64 - 2 * slot_bits)) as usize % size, entry).is_some() {
            return None;
        }
    }
    let mut buckets = buckets.into_pairs().into_vec();
    sort_by_key(&mut buckets, |bucket| std::cmp::Reverse(bucket.1.keys().len()));
    let (mut displacements, mut slots) = (vec![0; size], vec![None; size]);
    for (bucket, words) in buckets {
        let shift = (0..size)
            .find(|shift| words.keys().iter().all(|slot| slots[slot ^ shift].is_none()))?;
        displacements[bucket] = shift as u16;
        for (slot, entry) in words.into_pairs() {
            slots[slot ^ shift] = Some(entry);
        }
    }
    Some((displacements, slots))
}

/// The SplitMix64 generator.
fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*state ^ *state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}
