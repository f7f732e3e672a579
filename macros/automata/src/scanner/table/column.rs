//! The numbers of a table, in the format of the runtime's `Column`.

/// Numbers in the fewest bytes that hold the largest, little-endian.
#[derive(Clone)]
pub struct Column {
    pub width: u8,
    pub bytes: Vec<u8>,
}

impl Column {
    pub fn new(numbers: &[u32]) -> Self {
        let width = match numbers.iter().max() {
            Some(0x1_0000..) => 4,
            Some(0x100..) => 2,
            _ => 1,
        };
        let mut bytes = Vec::with_capacity(numbers.len() * width);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        Self { width: width as u8, bytes }
    }
}
