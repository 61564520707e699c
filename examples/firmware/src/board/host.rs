//! Output and exit, by semihosting. Nothing here uses `core::fmt`, so whatever a
//! library links of that counts towards its flash.

use core::panic::PanicInfo;

use cortex_m_rt::{ExceptionFrame, exception};
use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS, ExitStatus};
use cortex_m_semihosting::hio;

/// Writes to the host's standard output.
pub fn print(text: &[u8]) {
    static OUTPUT: critical_section::Mutex<core::cell::Cell<Option<hio::HostStream>>> =
        critical_section::Mutex::new(core::cell::Cell::new(None));
    critical_section::with(|section| {
        let output = OUTPUT.borrow(section);
        output.set(output.get().or_else(|| hio::hstdout().ok()));
        if output
            .get()
            .is_none_or(|mut output| output.write_all(text).is_err())
        {
            exit(EXIT_FAILURE);
        }
    });
}

/// Prints a line of the form `name value`, for `run` to read.
#[inline(never)]
pub fn report(name: &str, mut value: usize) {
    let mut line = *b"           \n";
    let mut at = line.len() - 1;
    for digit in line[1..at].iter_mut().rev() {
        *digit = b'0' + (value % 10) as u8;
        (value, at) = (value / 10, at - 1);
        if value == 0 {
            break;
        }
    }
    print(name.as_bytes());
    print(line.get(at - 1..).unwrap_or_default());
}

/// Ends the run with a failure unless `holds`.
#[inline(never)]
pub fn check(holds: bool, what: &str) {
    if !holds {
        fail(what);
    }
}

/// Ends the run with a non-zero status.
pub fn fail(what: &str) -> ! {
    print(b"FAILED: ");
    print(what.as_bytes());
    print(b"\n");
    exit(EXIT_FAILURE)
}

/// Ends the run with status 0.
pub fn succeed() -> ! {
    exit(EXIT_SUCCESS)
}

fn exit(status: ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    fail("panic")
}

#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    fail("hard fault")
}
