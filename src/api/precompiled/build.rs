//! Makes [images](super::image), on the host. Only `tabrex-macros` may use this.

use alloc::{vec, vec::Vec};

use super::image::{TIES, reorder_program};
use crate::api::owned::shared::DEFAULT_NEST_LIMIT;
use crate::compile::{limited::LimitedRecipe, plan::Recipe, shortcuts};
use crate::engine::approx::scratch_len;
use crate::lent::groups;
use crate::program::nfa::NfaHeader;
use crate::program::{Header, eq::CLASS};
use crate::util::{look::Looks, options::Flags, text::Alphabet};
use crate::{Edits, Error, ErrorKind, Haystack, Options, Ties};

/// A compiled pattern, ready to be written out as source.
#[derive(Debug)]
pub struct Image {
    /// The name of the type in [`precompiled`](super) that reads it.
    pub type_name: &'static str,
    /// That type's const parameters.
    pub sizes: Vec<usize>,
    pub fields: Vec<u64>,
    pub words: Vec<u64>,
    /// Which pattern, if any, is the first to have a Unicode word boundary.
    pub unicode_words: Option<usize>,
}

/// A haystack whose patterns are text.
pub trait Textual: Haystack<Pattern = str> {}

impl<H: Haystack<Pattern = str> + ?Sized> Textual for H {}

pub fn exact<H: Textual + ?Sized>(pattern: &str, options: &Options) -> Result<Image, Error> {
    plain::<H>("Regex", pattern, 0, options)
}

/// On the tables if they give the same answers as the general engine, which is larger and slower.
pub fn approx<H: Textual + ?Sized>(
    pattern: &str,
    edits: Edits,
    options: &Options,
) -> Result<Image, Error> {
    let is_whole_word = options.whole_word && !options.whole_text;
    let word_edges =
        with_recipe::<H, _>(pattern, options, |recipe| recipe.owned_word_edges()).word_edges;
    let keeps_word_edges = !is_whole_word || edits.max_cost() == 0 || word_edges.count_ones() == 2;
    if edits.is_plain() && edits.ties == Ties::Longest && keeps_word_edges {
        match plain::<H>("ApproxRegex", pattern, edits.max_cost(), options) {
            Err(error) if error.kind() == ErrorKind::NeedsEdits => {}
            image => return image,
        }
    }
    limited::<H>(pattern, edits, options)
}

fn plain<H: Textual + ?Sized>(
    type_name: &'static str,
    pattern: &str,
    max_edits: usize,
    options: &Options,
) -> Result<Image, Error> {
    let mut image = Image::new(type_name);
    let header = image.add_program::<H>(pattern, max_edits, options)?;
    image.sizes = vec![scratch_len(header.bits as usize, max_edits)];
    Ok(image)
}

pub fn set<H: Textual + ?Sized>(
    patterns: &[&str],
    max_edits: usize,
    options: &Options,
) -> Result<Image, Error> {
    let (mut image, mut scratch) = (Image::new("RegexSet"), 0);
    for (index, pattern) in patterns.iter().enumerate() {
        let header = image.add_program::<H>(pattern, max_edits, options);
        let header = header.map_err(|error| error.in_pattern(index))?;
        scratch = scratch.max(scratch_len(header.bits as usize, max_edits));
    }
    image.sizes = vec![patterns.len(), scratch];
    Ok(image)
}

pub fn captures<H: Textual + ?Sized>(pattern: &str, options: &Options) -> Result<Image, Error> {
    options.or_in_order(|options| {
        let mut image = Image::new("CaptureRegex");
        let header = image.add_program::<H>(pattern, 0, options)?;
        let owned = with_recipe::<H, _>(pattern, options, |recipe| recipe.owned_nfa())?;
        let nfa = owned.nfa();
        image.add_nfa_header(nfa.header);
        image.fields.push(options.is_in_order().into());
        image.words.extend(&nfa.words[..nfa.header.words()]);
        image.sizes = vec![
            groups::scratch_len(&header, nfa.header),
            2 * nfa.header.groups as usize,
            scratch_len(header.bits as usize, 0),
        ];
        Ok(image)
    })
}

pub fn limited<H: Textual + ?Sized>(
    pattern: &str,
    edits: Edits,
    options: &Options,
) -> Result<Image, Error> {
    let compiled = with_recipe::<H, _>(pattern, &options.with_parts(), |recipe| {
        recipe.plan()?;
        LimitedRecipe { recipe, edits }.owned()
    })?;
    let (mut image, header) = (Image::new("LimitedRegex"), compiled.header);
    image.add_nfa_header(&header.nfa);
    let counts = [
        header.rows,
        header.outer_tallies,
        header.places,
        header.shortest,
    ];
    image.fields.extend(counts.map(u64::from));
    image.fields.push(header.most_cost);
    header
        .no_word
        .into_iter()
        .for_each(|looks| image.add_looks(looks));
    image.fields.extend([
        header.swaps.into(),
        TIES.iter().take_while(|&&ties| ties != header.ties).count() as u64,
        (header.alphabet == Alphabet::Bytes).into(),
    ]);
    image.words.extend(&compiled.words);
    image.sizes = super::limited::sizes(&header).into();
    Ok(image)
}

fn with_recipe<H: Textual + ?Sized, R>(
    pattern: &str,
    options: &Options,
    cook: impl FnOnce(&Recipe<'_>) -> R,
) -> R {
    let options = Options {
        flags: options.flags.with(Flags::EVERY_K, true),
        ..*options
    };
    cook(&Recipe {
        source: &core::slice::from_ref(&pattern),
        options: &options,
        alphabet: H::alphabet(&options),
        default_nest_limit: DEFAULT_NEST_LIMIT,
    })
}

impl Image {
    fn new(type_name: &'static str) -> Self {
        Self {
            type_name,
            sizes: Vec::new(),
            fields: vec![0],
            words: Vec::new(),
            unicode_words: None,
        }
    }

    fn add_looks(&mut self, looks: Looks) {
        if looks.meets(Looks::UNICODE_WORDS) {
            let last_program = (self.fields[0] as usize).saturating_sub(1);
            self.unicode_words.get_or_insert(last_program);
        }
        self.fields.push(looks.0.into());
    }

    fn add_program<H: Textual + ?Sized>(
        &mut self,
        pattern: &str,
        max_edits: usize,
        options: &Options,
    ) -> Result<Header, Error> {
        let options = with_recipe::<H, _>(pattern, options, |recipe| recipe.owned_word_edges());
        let (mut header, mut words) = with_recipe::<H, _>(pattern, &options, |recipe| {
            let plan = recipe.plan()?;
            let mut words = vec![0; plan.words()];
            Ok::<_, Error>((recipe.compile(&plan, &mut words, &mut |_| {})?, words))
        })?;
        shortcuts::add(&header, &mut words, true);
        words.truncate(header.len());
        // The rows hold all that classes say of ASCII, so only an entry can need one.
        if words[header.entries_at()..]
            .iter()
            .step_by(2)
            .all(|&key| key < CLASS)
        {
            words.drain(..core::mem::take(&mut header.class_words) as usize);
        }
        reorder_program(&header, &mut words);
        self.words.append(&mut words);

        self.fields[0] += 1;
        let counts = [
            header.class_words,
            header.slot_room,
            header.bits,
            header.accept,
            header.entries,
            header.shortest,
        ];
        self.fields.extend(counts.map(u64::from));
        self.add_looks(header.looks);
        self.fields.extend([
            header.rows.into(),
            (header.alphabet == Alphabet::Bytes).into(),
            header.anchored[0].into(),
            header.anchored[1].into(),
            max_edits as u64,
        ]);
        Ok(header)
    }

    fn add_nfa_header(&mut self, header: &NfaHeader) {
        let counts = [
            header.class_words,
            header.states,
            header.symbol_states,
            header.splits,
            header.groups,
            header.parts,
            header.name_words,
        ];
        self.fields.extend(counts.map(u64::from));
        self.add_looks(header.looks);
        self.fields.push(header.enclosed.into());
    }
}
