//! Sets, and long lists, against their patterns run one at a time.

mod behaviour;
mod cases;
mod lent;
mod long;
mod seeded;
