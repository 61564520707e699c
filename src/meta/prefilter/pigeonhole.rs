//! Chooses the pieces: in each sequence, the `d + 1` runs that look rarest in the text.

use alloc::{boxed::Box, vec, vec::Vec};

use super::extract::{Extractor, Item, Lead, LiteralSeq};
use super::finder::MOST_PACKED;
use crate::meta::common::KeptTree;
use crate::program::Program;
use crate::util::look::Looks;
use crate::util::text::Alphabet;

pub(super) const LONGEST_PIECE: usize = 12;
/// The most literals that one piece is spelled as.
const MOST_SPELLINGS: usize = 32;
/// Strands for a pattern that has no long list of words.
const FEW_SEQUENCES: usize = MOST_PACKED;
const MOST_SEQUENCES: usize = 1 << 17;
const MOST_LITERALS: usize = 1 << 17;
/// Costs are in the bytes that the lazy DFA could read, for each byte of text.
const HIT_COST: f32 = 60.0;
const LITERAL_COST: f32 = 0.002;

/// The byte frequencies of the first text searched.
#[derive(Default)]
pub(in crate::meta) struct Sample {
    counts: Option<Box<[u32; 256]>>,
    total: u32,
}

impl Sample {
    /// Takes evenly spread stretches of a long text.
    pub(in crate::meta) fn add(&mut self, bytes: &[u8]) {
        let counts = self.counts.get_or_insert_with(|| Box::new([0; 256]));
        for stretch in bytes.chunks((bytes.len() / 32).max(128)) {
            for &byte in stretch.iter().take(128) {
                counts[usize::from(byte)] += 1;
                self.total += 1;
            }
        }
    }

    pub(in crate::meta) fn is_ascii(&self) -> bool {
        (0x80..=u8::MAX).all(|byte| self.count(byte) == 0.0)
    }

    /// Whether at least a tenth of the characters take two bytes.
    pub(in crate::meta) fn has_pairs(&self) -> bool {
        10.0 * (0xC2..0xE0).map(|lead| self.count(lead)).sum::<f32>() > self.total as f32
    }

    fn count(&self, byte: u8) -> f32 {
        self.counts
            .as_ref()
            .map_or(0, |counts| counts[usize::from(byte)]) as f32
    }

    /// The chance that this byte comes next. Letters come in clumps, so it is raised.
    fn chance(&self, byte: u8) -> f32 {
        let share = (self.count(byte) + 0.5) / (self.total as f32 + 1.0);
        (share * share * share).sqrt().sqrt()
    }
}

pub(super) struct Choice {
    pub(super) literals: Vec<Vec<u8>>,
    pub(super) lead: Lead,
    pub(super) is_whole: bool,
}

struct Chooser<'a> {
    alphabet: Alphabet,
    sample: &'a Sample,
}

pub(super) fn choose(
    program: Program<'_>,
    tree: &KeptTree,
    budget: usize,
    sample: &Sample,
) -> Option<Choice> {
    let (header, root) = (program.header, tree.root?);
    if header.alphabet == Alphabet::Tokens || header.shortest as usize <= budget {
        return None;
    }
    let mut extractor = Extractor::new(tree.nodes(), program.memory, header.alphabet);
    let chooser = Chooser {
        alphabet: header.alphabet,
        sample,
    };
    // Many literals take a slower searcher, which beats only a wide walk.
    let (most_sequences, most_literals) = if header.words() > 8 {
        (MOST_SEQUENCES, MOST_LITERALS)
    } else {
        (FEW_SEQUENCES, MOST_PACKED)
    };
    let sequences = extractor.sequences(
        root,
        FEW_SEQUENCES.max(most_sequences.min(header.bits as usize)),
    );
    if budget == 0
        && header.looks == Looks::NONE
        && let Some(whole) = chooser.whole(&sequences, most_literals)
    {
        return Some(whole);
    }
    // Spelling the unions out gives longer pieces, but more of them.
    let unspelled = (sequences.len() > 1).then(|| extractor.sequences(root, 1));
    let attempts = [Some(&sequences), unspelled.as_ref()].into_iter().flatten();
    let choices = attempts.flat_map(|sequences| {
        [MOST_SPELLINGS, 2].map(|spellings| chooser.pieces(sequences, budget + 1, spellings))
    });
    let affordable = choices
        .flatten()
        .filter(|choice| choice.literals.len() <= most_literals);
    let costed = affordable.map(|choice| (chooser.cost(&choice.literals), choice));
    Some(costed.min_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

impl Chooser<'_> {
    /// Every string of the pattern, if they are few and none holds a line ending.
    fn whole(&self, sequences: &[LiteralSeq], most: usize) -> Option<Choice> {
        let mut literals = Vec::new();
        for sequence in sequences {
            let mut sizes = sequence
                .iter()
                .map(|item| item.members.as_ref().map(|members| members.len()));
            sizes.try_fold(1, |count, size| {
                Some(count * size?)
                    .filter(|&count| count <= MOST_SPELLINGS.min(most - literals.len()))
            })?;
            literals.extend(self.spell(sequence));
        }
        literals.sort_unstable();
        literals.dedup();
        let breaks_line = literals.iter().flatten().any(|byte| b"\r\n".contains(byte));
        (!breaks_line).then(|| Choice {
            literals,
            lead: Lead::default(),
            is_whole: true,
        })
    }

    fn pieces(
        &self,
        sequences: &[LiteralSeq],
        count: usize,
        most_spellings: usize,
    ) -> Option<Choice> {
        let (mut literals, mut lead) = (Vec::new(), Lead::default());
        for sequence in sequences {
            let pieces = self.cheapest_pieces(sequence, count, most_spellings)?;
            let last_start = pieces.iter().map(|piece| piece.0).max()?;
            lead = lead.or(sequence[..last_start]
                .iter()
                .fold(Lead::default(), |lead, item| lead.then(item.lead)));
            literals.extend(
                pieces
                    .into_iter()
                    .flat_map(|(start, end)| self.spell(&sequence[start..end])),
            );
            if literals.len() > MOST_LITERALS {
                return None;
            }
        }
        literals.sort_unstable();
        // Wherever a literal stands, so does its prefix.
        literals.dedup_by(|longer, prefix| longer.starts_with(prefix));
        Some(Choice {
            literals,
            lead,
            is_whole: false,
        })
    }

    /// The starts and ends of `count` runs that do not overlap, by dynamic programming.
    fn cheapest_pieces(
        &self,
        sequence: &[Item],
        count: usize,
        most_spellings: usize,
    ) -> Option<Vec<(usize, usize)>> {
        let chances: Vec<f32> = sequence.iter().map(|item| self.chance(item)).collect();
        // For each number of pieces and each prefix: the least cost, and the last piece.
        let mut best = vec![vec![(f32::INFINITY, (0, 0)); sequence.len() + 1]; count + 1];
        best[0].fill((0.0, (0, 0)));
        for pieces in 1..=count {
            for end in 1..=sequence.len() {
                best[pieces][end] = best[pieces][end - 1];
                let (mut chance, mut spellings) = (1.0, 1);
                for start in (end.saturating_sub(LONGEST_PIECE)..end).rev() {
                    spellings *= sequence[start]
                        .members
                        .as_ref()
                        .map_or(usize::from(u8::MAX), |members| members.len());
                    if spellings > most_spellings && start + 1 < end
                        || sequence[start].members.is_none()
                    {
                        break;
                    }
                    chance *= chances[start];
                    let cost = best[pieces - 1][start].0
                        + chance * HIT_COST
                        + spellings as f32 * LITERAL_COST;
                    if cost < best[pieces][end].0 {
                        best[pieces][end] = (cost, (start, end));
                    }
                }
            }
        }
        let mut end = sequence.len();
        let chosen = (1..=count).rev().map(|pieces| {
            let (cost, piece) = best[pieces][end];
            end = piece.0;
            cost.is_finite().then_some(piece)
        });
        chosen.collect()
    }

    fn cost(&self, literals: &[Vec<u8>]) -> f32 {
        let shortest = literals.iter().map(Vec::len).min().unwrap_or(0);
        let chance = |literal: &[u8]| {
            literal
                .iter()
                .map(|&byte| self.sample.chance(byte))
                .product::<f32>()
        };
        let hits: f32 = literals.iter().map(|literal| chance(literal)).sum();
        if literals.len() == 1 || shortest == 1 && literals.len() <= 3 {
            return hits * HIT_COST;
        }
        // The vector searcher looks closer wherever the first few bytes fit.
        let near_hits: f32 = literals
            .iter()
            .map(|literal| chance(&literal[..shortest.min(4)]))
            .sum();
        0.05 + hits * HIT_COST + near_hits * HIT_COST / 8.0 + literals.len() as f32 * LITERAL_COST
    }

    fn chance(&self, item: &Item) -> f32 {
        let members = item.members.iter().flat_map(|members| members.iter());
        // The lead bytes of one script are all alike, so only the last byte counts.
        let last_bytes =
            members.filter_map(|&symbol| self.encode(symbol, &mut [0; 4]).last().copied());
        last_bytes
            .map(|byte| self.sample.chance(byte))
            .sum::<f32>()
            .min(0.9)
    }

    fn encode<'b>(&self, symbol: u32, buffer: &'b mut [u8; 4]) -> &'b [u8] {
        match char::from_u32(symbol).filter(|_| self.alphabet == Alphabet::Chars) {
            Some(symbol) => symbol.encode_utf8(buffer).as_bytes(),
            None => {
                buffer[0] = symbol as u8;
                &buffer[..1]
            }
        }
    }

    fn spell(&self, run: &[Item]) -> Vec<Vec<u8>> {
        let mut literals = vec![Vec::new()];
        for members in run.iter().filter_map(|item| item.members.as_deref()) {
            let stems = literals.len();
            literals = literals
                .into_iter()
                .cycle()
                .take(stems * members.len())
                .collect();
            for (index, literal) in literals.iter_mut().enumerate() {
                literal.extend(self.encode(members[index / stems], &mut [0; 4]));
            }
        }
        literals
    }
}
