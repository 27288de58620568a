//! From a user's 64-bit number to an index, which in WebAssembly has only 32 bits.

/// A number as an index or a length. One that is negative, or too large for the target, lies past
/// the end of everything.
#[inline]
pub fn index_of(number: i64) -> usize {
    usize::try_from(number as u64).unwrap_or(usize::MAX)
}
