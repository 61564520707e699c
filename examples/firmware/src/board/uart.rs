//! The receiving half of UART 0, a CMSDK APB UART. qemu joins it to standard input.

use cortex_m::interrupt::InterruptNumber;
use cortex_m::peripheral::NVIC;

/// The interrupt that a received byte raises.
pub const RECEIVE_INTERRUPT: i16 = 0;

const BYTE_WAITING: u32 = 1 << 1;
const RECEIVE: u32 = 1 << 1;
const INTERRUPT_ON_RECEIVE: u32 = 1 << 3;

#[derive(Clone, Copy)]
enum Register {
    Data = 0x4000_4000,
    State = 0x4000_4004,
    Control = 0x4000_4008,
    ClearInterrupt = 0x4000_400C,
    BaudDivider = 0x4000_4010,
}

impl Register {
    fn read(self) -> u32 {
        // SAFETY: each variant is the address of an aligned register of this board.
        unsafe { (self as usize as *const u32).read_volatile() }
    }

    fn write(self, value: u32) {
        // SAFETY: as in `read`; no register makes the device touch memory.
        unsafe { (self as usize as *mut u32).write_volatile(value) }
    }
}

#[derive(Clone, Copy)]
struct Received;

// SAFETY: it always gives the same number, which is one of the board's.
unsafe impl InterruptNumber for Received {
    fn number(self) -> u16 {
        RECEIVE_INTERRUPT as u16
    }
}

/// Starts to receive, at 115,200 baud, from the start of the next line.
pub fn open() {
    Register::BaudDivider.write(25_000_000 / 115_200);
    Register::Control.write(RECEIVE | INTERRUPT_ON_RECEIVE);
    // qemu looks for input only once this register has been read, which may drop a byte.
    Register::Data.read();
    while take() != Some(b'\n') {}
}

/// Lets each byte interrupt the program, from the one that is waiting on.
pub fn unmask_interrupt() {
    // SAFETY: no critical section here rests on masking this one interrupt.
    unsafe { NVIC::unmask(Received) }
}

/// The byte that has arrived, if any.
pub fn take() -> Option<u8> {
    if Register::State.read() & BYTE_WAITING == 0 {
        return None;
    }
    Register::ClearInterrupt.write(BYTE_WAITING);
    Some(Register::Data.read() as u8)
}
