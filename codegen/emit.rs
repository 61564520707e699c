//! Writes the shapes and their tables as tokens.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::automaton::Automaton;
use super::shapes::Shape;
use super::slices::SlicedTable;

/// The index of the shapes, and the four tables over them.
pub fn tokens(k: usize, shapes: &[Shape]) -> syn::Result<TokenStream> {
    let lane_bits = k.next_power_of_two();
    let nibbles = k.div_ceil(4);
    let automata: Vec<Automaton> = shapes.iter().map(Automaton::new).collect();
    let names: Vec<String> = (shapes.iter().enumerate())
        .map(|(number, shape)| format!(" {number}: {}", shape.skeleton()))
        .collect();
    let table = |name: &str, about: &str, bits: usize, row: &dyn Fn(&Automaton, usize) -> u32| {
        table_tokens(
            name,
            about,
            bits,
            &names,
            &SlicedTable::new(&automata, nibbles, row),
        )
    };
    let levels = |[free, one_deletion]: [u32; 2]| one_deletion << lane_bits | free;

    let succ = table(
        "SUCC",
        "the states one edge away",
        lane_bits,
        &Automaton::succ,
    )?;
    let close = table(
        "CLOSE",
        "the states any number of ε-edges away",
        lane_bits,
        &Automaton::close,
    )?;
    let next1 = table(
        "NEXT1",
        "the states that forward edges reach with no deletion (low half) and with at most one (high half)",
        2 * lane_bits,
        &|automaton, state| levels(automaton.next1(state)),
    )?;
    let next2 = table(
        "NEXT2",
        "as `NEXT1`, for paths through a back edge",
        2 * lane_bits,
        &|automaton, state| levels(automaton.next2(state)),
    )?;
    let index = index_tokens(k, shapes)?;

    let lane = format_ident!("u{lane_bits}");
    let [k, nibbles, count] = [k, nibbles, shapes.len()].map(Literal::usize_unsuffixed);
    Ok(quote! {
        /// The most states that a cluster has.
        pub const K: usize = #k;
        /// The nibbles in a state set.
        pub const NIBBLES: usize = #nibbles;
        pub const SHAPE_COUNT: usize = #count;
        /// A state set: bit `i` is state `i`.
        pub type Lane = #lane;
        #index
        #succ
        #close
        #next1
        #next2
    })
}

fn index_tokens(k: usize, shapes: &[Shape]) -> syn::Result<TokenStream> {
    let codes: Vec<u64> = shapes.iter().map(Shape::code).collect();
    let numbers: BTreeMap<u64, usize> = codes.iter().copied().zip(0..).collect();
    let values = (shapes.iter().enumerate())
        .map(|(number, shape)| format!("({number}, {})", numbers[&shape.mirror().code()]));
    // Narrow keys halve the map in flash.
    let (code_type, map) = if k <= 10 {
        let map: phf_codegen::Map<u32> =
            codes.iter().map(|&code| code as u32).zip(values).collect();
        (quote!(u32), map.build().to_string())
    } else {
        let map: phf_codegen::Map<u64> = codes.iter().copied().zip(values).collect();
        (quote!(u64), map.build().to_string())
    };
    let map: TokenStream = map.parse()?;
    let codes: Vec<Literal> = (codes.iter())
        .map(|code| format!("{code:#o}").parse())
        .collect::<Result<_, _>>()?;
    Ok(quote! {
        pub type Code = #code_type;
        /// Each shape's code, an octal digit a step: 1 leaf, 2 open, 3 bar, and
        /// 4, 5, 6, 7 to close a union, `*`, `+`, `?`.
        pub static CODES: [Code; SHAPE_COUNT] = [#(#codes),*];
        /// From a code to the numbers of its shape and of that shape's mirror image.
        pub static SHAPES: phf::Map<Code, (u16, u16)> = #map;
    })
}

fn table_tokens(
    name: &str,
    about: &str,
    entry_bits: usize,
    shape_names: &[String],
    table: &SlicedTable,
) -> syn::Result<TokenStream> {
    let write_entry = |entry: &u32| match entry_bits {
        8 => format!("{entry:#010b}").parse::<Literal>(),
        _ => format!("{entry:#0width$x}", width = 2 + entry_bits / 4).parse(),
    };
    let mut slices = Vec::new();
    for (number, slice) in table.slices.iter().enumerate() {
        let entries: Vec<Literal> = slice.iter().map(write_entry).collect::<Result<_, _>>()?;
        let label = format!(" slice {number}");
        slices.push(quote!(#[doc = #label] [#(#entries),*]));
    }
    let shapes = table.shapes.iter().zip(shape_names).map(|(numbers, name)| {
        let numbers = numbers.iter().copied().map(Literal::usize_unsuffixed);
        quote!(#[doc = #name] [#(#numbers),*])
    });

    let about_shapes = format!(
        " For each shape, the slice of `{name}_SLICES` that serves each nibble of a state set."
    );
    let about_slices = format!(" By the value of a nibble: {about}.");
    let (shapes_name, slices_name) = (format_ident!("{name}"), format_ident!("{name}_SLICES"));
    let entry_type = format_ident!("u{entry_bits}");
    let count = Literal::usize_unsuffixed(slices.len());
    Ok(quote! {
        #[doc = #about_shapes]
        pub static #shapes_name: [[u16; NIBBLES]; SHAPE_COUNT] = [#(#shapes),*];
        #[doc = #about_slices]
        pub static #slices_name: [[#entry_type; 16]; #count] = [#(#slices),*];
    })
}
