//! Counts instructions and stack.

use cortex_m::peripheral::{SYST, syst::SystClkSource};

use crate::host::{check, fail, report};

/// Under `-icount shift=0` an instruction takes 1 ns, and SysTick runs at 25 MHz.
const INSTRUCTIONS_A_TICK: usize = 40;
/// As many runs as instructions a tick, so that the count is good to one instruction.
const RUNS: usize = INSTRUCTIONS_A_TICK;

/// Counts instructions with SysTick.
pub struct Clock(SYST);

impl Clock {
    /// Takes SysTick, and checks the count against a loop of known length.
    pub fn start() -> Self {
        let Some(cortex_m::Peripherals { mut SYST, .. }) = cortex_m::Peripherals::take() else {
            fail("SysTick is free")
        };
        SYST.set_clock_source(SystClkSource::Core);
        SYST.set_reload(0xFF_FFFF);
        SYST.enable_counter();
        let mut clock = Self(SYST);
        let counted = clock.instructions(&mut || cortex_m::asm::delay(5_000));
        check(
            (10_000..10_030).contains(&counted),
            "two instructions a round of delay",
        );
        clock
    }

    /// The instructions in one call of `work`.
    #[inline(never)]
    pub fn instructions(&mut self, work: &mut dyn FnMut()) -> usize {
        self.0.clear_current();
        while SYST::get_current() == 0 {}
        let before = SYST::get_current();
        (0..RUNS).for_each(|_| work());
        let ticks = before - SYST::get_current();
        check(!self.0.has_wrapped(), "the work is short enough to time");
        ticks as usize * INSTRUCTIONS_A_TICK / RUNS
    }
}

/// Reports the stack that `is_right` takes, and checks its answer.
pub fn report_stack(name: &str, is_right: &mut dyn FnMut() -> bool) {
    report(name, peak_stack(&mut || _ = is_right()));
    check(is_right(), name);
}

/// The most bytes of stack that `work` takes, found by painting.
#[inline(never)]
pub fn peak_stack(work: &mut dyn FnMut()) -> usize {
    let free = cortex_m_stack::current_stack_free();
    cortex_m_stack::repaint_stack();
    core::hint::black_box(work)();
    let untouched = cortex_m_stack::stack_painted();
    check(untouched > 0, "the stack does not overflow");
    (free - untouched) as usize
}
