//! Which accelerators have run. No answer shows that, so the tests ask here.

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Activity {
    LazyDfa,
    Prefilter,
    Screen,
    Pigeonhole,
    FactorScan,
    CostScan,
    ShortScan,
    EndCosts,
    FailedStates,
    StreamSkip,
    MismatchScan,
    Lookahead,
}

#[cfg(test)]
std::thread_local! {
    /// A bit for each that this thread has seen.
    pub(super) static SEEN: core::cell::Cell<u32> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(super) fn note(_activity: Activity) {
    #[cfg(test)]
    SEEN.set(SEEN.get() | 1 << _activity as u32);
}
