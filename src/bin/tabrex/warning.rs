//! Warnings: each comes once, on standard error, and changes neither output nor status.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::outcome::report;

static IS_SILENCED: AtomicBool = AtomicBool::new(false);
static TOPICS: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

/// Applies `-s` to the rest of the run.
pub fn silence() {
    IS_SILENCED.store(true, Ordering::Relaxed);
}

/// Whether `-s` was given, so that looking for something to warn of is wasted work.
pub fn is_silenced() -> bool {
    IS_SILENCED.load(Ordering::Relaxed)
}

pub fn warn(message: impl Display) {
    let message = format!("warning: {message}");
    report_once(&message, &message);
}

/// Prints `message`, unless there has been one on this `topic`.
pub fn report_once(topic: &str, message: impl Display) {
    let is_new = || (TOPICS.lock()).is_ok_and(|mut topics| topics.insert(topic.into()));
    if !is_silenced() && is_new() {
        report(message);
    }
}
