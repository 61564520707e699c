//! Choosing an engine for the inputs, and allocating its memory.

use super::band::{Band, Plan};
use super::codes::Coding;
use super::diagonals::{self, Probe};
use super::dictionary::Dictionary;
use super::kernel::Kernel;
use super::options::Options;
use super::script::{self, Edit};
use super::short;
use super::symbols::{is_integer, solve_trimmed, trim};
use super::vectors::{Vectors, arch};
use super::weighted::{self, Weighted};
use alloc::{vec, vec::Vec};

/// Up to this limit, ranking each stripe beats sorting a whole sequence, and can stop sooner.
const RANKED_LIMIT: usize = 256;

/// [`Method::Auto`](super::Method::Auto) if `probe`, and otherwise the bit-parallel method alone.
#[inline]
pub(super) fn bit_parallel<T: Ord, const SWAPS: bool>(
    options: &Options,
    a: &[T],
    b: &[T],
    probe: bool,
) -> Option<usize> {
    solve_trimmed(a, b, options.limit, |longer, shorter| match shorter {
        [only] => Some(longer.len() - usize::from(longer.contains(only))),
        _ => short::distance::<_, SWAPS>(options.vectors, shorter, longer, options.limit)
            .or_else(|| long::<T, SWAPS>(options, longer, shorter, probe)),
    })
}

fn long<T: Ord, const SWAPS: bool>(
    options: &Options,
    longer: &[T],
    shorter: &[T],
    probe: bool,
) -> Option<usize> {
    if probe {
        match diagonals::probe(longer, shorter, SWAPS, options.limit) {
            Probe::Distance(distance) => return Some(distance),
            Probe::OverLimit => return None,
            Probe::Unknown => {}
        }
    }
    if let Some((longer, shorter)) = numbered(options, longer, shorter) {
        return short::distance::<_, SWAPS>(options.vectors, &shorter, &longer, options.limit)
            .or_else(|| banded::<_, SWAPS>(options, &longer, &shorter));
    }
    short::of_bytes::<T, u128, SWAPS>(shorter, longer, options.limit)
        .or_else(|| banded::<_, SWAPS>(options, longer, shorter))
}

/// Both sequences as numbers, where that is faster than comparing their symbols.
fn numbered<T: Ord>(options: &Options, a: &[T], b: &[T]) -> Option<(Vec<u32>, Vec<u32>)> {
    if is_integer::<T>() || options.limit <= RANKED_LIMIT {
        return None;
    }
    if a.len() < b.len() {
        return numbered(options, b, a).map(|(b, a)| (a, b));
    }
    let (dictionary, b) = Dictionary::new(b)?;
    Some((dictionary.number(a), b))
}

fn banded<T: Ord, const SWAPS: bool>(
    options: &Options,
    longer: &[T],
    shorter: &[T],
) -> Option<usize> {
    let plan = bit_parallel_plan::<_, SWAPS>(options, longer, shorter);
    with_band(options, plan, |band| {
        band.distance(longer, shorter, options.limit)
    })
}

pub(super) fn tables<T: Ord>(options: &Options, a: &[T], b: &[T]) -> Option<usize> {
    solve_trimmed(a, b, options.limit, |longer, shorter| {
        let plan = tables_plan(longer, shorter);
        with_band(options, plan, |band| {
            band.distance(longer, shorter, options.limit)
        })
    })
}

pub(super) fn bit_parallel_script<T: Ord, const SWAPS: bool>(
    options: &Options,
    a: &[T],
    b: &[T],
) -> Option<Vec<Edit>> {
    match numbered(options, a, b) {
        Some((a, b)) => script(
            options,
            bit_parallel_plan::<_, SWAPS>(options, &a, &b),
            &a,
            &b,
        ),
        None => script(options, bit_parallel_plan::<_, SWAPS>(options, a, b), a, b),
    }
}

pub(super) fn tables_script<T: Ord>(options: &Options, a: &[T], b: &[T]) -> Option<Vec<Edit>> {
    script(options, tables_plan(a, b), a, b)
}

fn script<T: Ord>(options: &Options, plan: Plan, a: &[T], b: &[T]) -> Option<Vec<Edit>> {
    with_band(options, plan, |band| {
        let solve = |longer: &[T], shorter: &[T]| band.distance(longer, shorter, options.limit);
        let distance = solve_trimmed(a, b, options.limit, solve)?;
        Some(script::build(band, a, b, distance))
    })
}

pub(super) fn weighted<T: Ord>(options: &Options, a: &[T], b: &[T]) -> Option<usize> {
    let (_, a, b) = trim(a, b);
    with_weighted(options, a.len().min(b.len()), |engine| {
        match numbered(options, a, b) {
            Some((a, b)) => engine.distance(&a, &b, options.limit),
            None => engine.distance(a, b, options.limit),
        }
    })
}

pub(super) fn weighted_script<T: Ord>(options: &Options, a: &[T], b: &[T]) -> Option<Vec<Edit>> {
    fn script<T: Ord>(engine: &mut Weighted, a: &[T], b: &[T], limit: usize) -> Option<Vec<Edit>> {
        let distance = engine.distance(a, b, limit)?;
        Some(script::build(engine, a, b, distance))
    }
    with_weighted(options, a.len().min(b.len()), |engine| {
        match numbered(options, a, b) {
            Some((a, b)) => script(engine, &a, &b, options.limit),
            None => script(engine, a, b, options.limit),
        }
    })
}

fn with_weighted<R>(options: &Options, shorter: usize, work: impl FnOnce(&mut Weighted) -> R) -> R {
    let mut scratch = vec![0; weighted::scratch_len(shorter)];
    work(&mut Weighted::new(
        options.costs,
        &mut scratch,
        options.report,
    ))
}

fn with_band<R>(options: &Options, plan: Plan, work: impl FnOnce(&mut Band) -> R) -> R {
    const CACHE_LINE: usize = 8;
    let mut scratch = vec![0; plan.scratch_len() + CACHE_LINE];
    // The masks come first, and load fastest when none straddles a cache line.
    let skipped = scratch
        .as_ptr()
        .align_offset(8 * CACHE_LINE)
        .min(CACHE_LINE);
    work(&mut Band::new(
        plan,
        &mut scratch[skipped..],
        options.report,
    ))
}

fn bit_parallel_plan<T, const SWAPS: bool>(options: &Options, a: &[T], b: &[T]) -> Plan {
    let kernel = match a.len().max(b.len()) {
        ..=128 => Kernel::portable::<u128, 2, SWAPS>(),
        129..=256 => widest_kernel::<SWAPS>(options.vectors.narrower(Vectors::Avx2)),
        _ => widest_kernel::<SWAPS>(options.vectors),
    };
    plan(kernel, Coding::fastest_for::<T>(), a.len(), b.len())
}

fn tables_plan<T>(a: &[T], b: &[T]) -> Plan {
    plan(Kernel::tables::<4>(), Coding::Rank, a.len(), b.len())
}

fn plan(kernel: Kernel, coding: Coding, a_len: usize, b_len: usize) -> Plan {
    Plan {
        kernel,
        coding,
        rows: kernel.height().min(a_len.max(b_len)),
        columns: a_len.min(b_len),
    }
}

fn widest_kernel<const SWAPS: bool>(allowed: Vectors) -> Kernel {
    arch::kernel::<SWAPS>(allowed).unwrap_or(Kernel::portable::<u128, 2, SWAPS>())
}
