//! Searching one input: which lines are selected, and which surround them.
//!
//! The matcher scans whole blocks. Lines are found and counted only around the ones it selects.

use std::io::{self, Write};
use std::ops::Range;

use memchr::{memchr_iter, memrchr_iter};

use super::args::{Args, Context, Mode};
use super::hints::Hints;
use super::matcher::Matcher;
use super::printer::{Line, Printer, Role};
use super::targets::Target;
use crate::input::{Block, Reader, Terminator};
use crate::outcome::{Failure, report};

/// The state of one input's search. Offsets count from the start of the decoded input.
pub struct Search<'s, 'p, W> {
    selector: &'s Matcher,
    printer: &'s mut Printer<'p, W>,
    args: &'s Args,
    terminator: Terminator,
    context: Context,
    limit: u64,
    /// Lines selected so far. With no limit to reach, a run printed at once counts as one.
    selected: u64,
    /// The end of the last line printed.
    printed_to: Option<u64>,
    /// Lines of trailing context still to print.
    owed: usize,
    /// How many bytes the leading context took when it was last measured.
    history_len: usize,
    counts_lines: bool,
    /// `line_number` belongs to the line that starts here.
    counted_to: u64,
    line_number: u64,
}

impl<'s, 'p, W: Write> Search<'s, 'p, W> {
    pub fn new(selector: &'s Matcher, printer: &'s mut Printer<'p, W>, args: &'s Args) -> Self {
        Self {
            selector,
            printer,
            args,
            terminator: args.terminator(),
            context: args.output.context().unwrap_or_default(),
            limit: args.line_limit(),
            selected: 0,
            printed_to: None,
            owed: 0,
            history_len: 0,
            counts_lines: args.output.line_number || args.output.mode() == Mode::Json,
            counted_to: 0,
            line_number: 1,
        }
    }

    /// Prints what the flags ask for, and returns whether a line was selected.
    pub fn run(mut self, target: &Target, hints: &mut Hints) -> Result<bool, Failure> {
        let mut reader = target.open(self.args, hints.concerns)?;
        self.printer.start_file(target);
        self.scan(&mut reader, target, hints)?;
        self.printer.summary(self.selected)?;
        self.printer.flush()?;
        Ok(self.selected > 0)
    }

    fn scan(
        &mut self,
        reader: &mut Reader,
        target: &Target,
        hints: &mut Hints,
    ) -> Result<(), Failure> {
        let prints_lines = matches!(self.args.output.mode(), Mode::Lines | Mode::Json);
        let mut keep = 0;
        while self.selected < self.limit || self.owed > 0 {
            let Some(block) = reader.next_block_keeping(keep)? else {
                break;
            };
            keep = 0;
            if block.is_binary && self.args.files.skip_binary {
                self.selected = 0;
                break;
            } else if !prints_lines {
                self.selected += self.count_selected(block.fresh());
            } else if !block.is_binary {
                self.print_block(&block)?;
                // The next read may wait.
                self.printer.flush()?;
                keep = self.bytes_to_keep(&block);
                self.number_line(&block, block.text.len() - keep);
            } else if self.selected == self.limit {
                break;
            } else if self.count_selected(block.fresh()) > 0 {
                self.selected += 1;
                report(format_args!(
                    "{}: binary file matches",
                    target.name().display()
                ));
                break;
            }
            // Once enough lines are selected, one more that should have been changes nothing.
            if self.selected < self.limit || self.args.matching.invert_match {
                hints.examine(&block, target.name());
            }
        }
        Ok(())
    }

    /// How many lines of `text` are selected, up to the limit.
    fn count_selected(&self, text: &[u8]) -> u64 {
        let wanted = usize::try_from(self.limit - self.selected).unwrap_or(usize::MAX);
        let matching = self.selector.matching_lines(text);
        let count = if self.args.matching.invert_match {
            let ending = self.terminator.byte();
            let lines = memchr_iter(ending, text).count() + usize::from(!text.ends_with(&[ending]));
            (lines - matching.count()).min(wanted)
        } else {
            matching.take(wanted).count()
        };
        count as u64
    }

    fn print_block(&mut self, block: &Block) -> io::Result<()> {
        let text = block.text;
        let mut matching = self.selector.matching_lines(block.fresh());
        let mut gap_start = block.kept;
        while self.selected < self.limit && gap_start < text.len() {
            let line = matching.next().map_or(text.len()..text.len(), |line| {
                block.kept + line.start..self.terminator.line_end(text, block.kept + line.end)
            });
            let gap = gap_start..line.start;
            gap_start = line.end;
            self.print_selected(
                block,
                if self.args.matching.invert_match {
                    gap
                } else {
                    line
                },
            )?;
        }
        self.print_owed(block, text.len())
    }

    /// Prints a run of selected lines, and the context due before it.
    fn print_selected(&mut self, block: &Block, run: Range<usize>) -> io::Result<()> {
        if run.is_empty() {
            return Ok(());
        }
        self.print_owed(block, run.start)?;
        let mut at = self.leading_context_start(block, run.start);
        if self.printed_to != Some(block.offset + at as u64) {
            self.printer.start_group()?;
        }
        while at < run.start {
            at = self.print_line(block, at, Role::Context)?;
        }
        if self.limit == u64::MAX && self.printer.try_verbatim(&block.text[run.clone()])? {
            at = run.end;
            self.printed_to = Some(block.offset + at as u64);
            self.selected += 1;
        }
        while at < run.end && self.selected < self.limit {
            at = self.print_line(block, at, Role::Selected)?;
            self.selected += 1;
        }
        self.owed = self.context.after;
        Ok(())
    }

    fn print_owed(&mut self, block: &Block, end: usize) -> io::Result<()> {
        let mut at = self.unprinted_start(block);
        while self.owed > 0 && at < end {
            at = self.print_line(block, at, Role::Context)?;
            self.owed -= 1;
        }
        Ok(())
    }

    /// Prints the line at `start`, and returns where the next begins.
    fn print_line(&mut self, block: &Block, start: usize, role: Role) -> io::Result<usize> {
        let end = self.terminator.line_end(block.text, start);
        let number = self.number_line(block, start);
        let offset = block.offset + start as u64;
        self.printer.line(&Line {
            with_ending: &block.text[start..end],
            number,
            offset,
            role,
        })?;
        let end_offset = block.offset + end as u64;
        self.printed_to = Some(end_offset);
        (self.counted_to, self.line_number) = (end_offset, number + 1);
        Ok(end)
    }

    fn unprinted_start(&self, block: &Block) -> usize {
        self.printed_to
            .map_or(0, |end| end.saturating_sub(block.offset) as usize)
    }

    /// Where the unprinted context before the line at `start` begins.
    fn leading_context_start(&self, block: &Block, start: usize) -> usize {
        if self.context.before == 0 {
            return start;
        }
        let floor = self.unprinted_start(block);
        let mut endings = memrchr_iter(self.terminator.byte(), &block.text[floor..start]);
        (endings.nth(self.context.before)).map_or(floor, |ending| floor + ending + 1)
    }

    /// How much of the block's end the next block may need as leading context.
    fn bytes_to_keep(&mut self, block: &Block) -> usize {
        let len = block.text.len();
        let unprinted = len - self.unprinted_start(block);
        // Trimming only once the history has doubled keeps a huge `-B` linear.
        if unprinted <= 2 * self.history_len {
            return unprinted;
        }
        self.history_len = len - self.leading_context_start(block, len);
        self.history_len
    }

    /// The number of the line at `start`, if numbers are wanted. Calls must move forwards.
    fn number_line(&mut self, block: &Block, start: usize) -> u64 {
        if self.counts_lines {
            let uncounted = &block.text[(self.counted_to - block.offset) as usize..start];
            self.line_number += memchr_iter(self.terminator.byte(), uncounted).count() as u64;
            self.counted_to = block.offset + start as u64;
        }
        self.line_number
    }
}
