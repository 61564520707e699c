//! One pattern and three streams, fed a byte at a time by the UART's interrupt handler.

use core::{cell::RefCell, fmt::Write};

use board::host::{check, fail};
use board::uart;
use critical_section::Mutex;
use static_cell::StaticCell;
use tabrex::lent::{ApproxRegex, Regex};
use tabrex::{Error, MatchEnd, Stream};

use crate::serial::{Line, answer, read_line};
use crate::{OPTIONS, Scratch};

/// Stands for the line going idle.
const END_OF_TEXT: u8 = b'~';

/// A stream, and what it has reported.
struct Watch {
    stream: Stream<'static>,
    ends: heapless::Vec<MatchEnd, 16>,
}

struct Receiver {
    /// Exact, with an edit, and exact on the text in lower case.
    watches: [Watch; 3],
    is_done: bool,
}

static RECEIVER: Mutex<RefCell<Option<Receiver>>> = Mutex::new(RefCell::new(None));

/// Reads a pattern and the ends that each stream should report, then streams the text.
pub fn run(memory: &'static mut [u64], scratch: &'static mut [Scratch; 3]) {
    let streams = open(&read_line(), memory, scratch).unwrap_or_else(|_| fail("it compiles"));
    let expected = [read_line(), read_line(), read_line()];
    let watches = streams.map(|stream| Watch {
        stream,
        ends: heapless::Vec::new(),
    });
    let receiver = Receiver {
        watches,
        is_done: false,
    };
    critical_section::with(|section| RECEIVER.replace(section, Some(receiver)));
    uart::unmask_interrupt();

    let receiver = loop {
        let done = critical_section::with(|section| {
            RECEIVER
                .borrow_ref_mut(section)
                .take_if(|receiver| receiver.is_done)
        });
        if let Some(receiver) = done {
            break receiver;
        }
    };
    let names = ["exact stream", "stream with an edit", "lower-case stream"];
    for ((watch, name), expected) in receiver.watches.iter().zip(names).zip(&expected) {
        let mut said = Line::new();
        for end in &watch.ends {
            check(
                write!(said, "{}:{} ", end.offset, end.cost).is_ok(),
                "the answer fits",
            );
        }
        answer(name, said.trim_end(), expected);
    }
}

fn open(
    pattern: &str,
    memory: &'static mut [u64],
    [first, second, third]: &'static mut [Scratch; 3],
) -> Result<[Stream<'static>; 3], Error> {
    static EXACT: StaticCell<Regex> = StaticCell::new();
    static APPROX: StaticCell<ApproxRegex> = StaticCell::new();
    let exact: &Regex = EXACT.init(Regex::new(pattern, &OPTIONS, memory)?);
    let approx: &ApproxRegex = APPROX.init(ApproxRegex::from_regex(*exact, 1));
    Ok([
        exact.stream(first)?,
        approx.stream(second)?,
        exact.stream(third)?,
    ])
}

impl Watch {
    fn receive(&mut self, byte: u8) {
        let on_end = |end| check(self.ends.push(end).is_ok(), "the ends fit");
        match byte {
            END_OF_TEXT => self.stream.finish(on_end),
            _ => self.stream.feed(&[byte], on_end),
        }
    }
}

/// With no device crate, every interrupt comes here.
#[cortex_m_rt::exception]
unsafe fn DefaultHandler(interrupt: i16) {
    check(
        interrupt == uart::RECEIVE_INTERRUPT,
        "only the UART interrupts",
    );
    let Some(byte) = uart::take() else { return };
    critical_section::with(|section| {
        if let Some(receiver) = RECEIVER
            .borrow_ref_mut(section)
            .as_mut()
            .filter(|it| !it.is_done)
        {
            let [exact, approx, lower_case] = &mut receiver.watches;
            exact.receive(byte);
            approx.receive(byte);
            lower_case.receive(byte.to_ascii_lowercase());
            receiver.is_done = byte == END_OF_TEXT;
        }
    });
}
