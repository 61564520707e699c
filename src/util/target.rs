//! What the crate asks of its target.

#[cfg(target_pointer_width = "16")]
compile_error!(
    "tabrex needs a 32-bit or 64-bit target: it numbers states and sizes buffers in `usize`, \
     and those numbers pass 65,535"
);

/// Whether flash counts for more than speed on large patterns. `build.rs` decides, and sets
/// `cfg(small_target)`, which attributes use in place of this.
pub(crate) const SMALL: bool = cfg!(small_target);
