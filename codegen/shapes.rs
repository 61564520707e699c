//! Enumerates the unlabeled parse trees whose automata fit a cluster.

use super::step::Step;

/// A catenation of factors. Trees that differ only in how their catenations
/// associate have the same automaton, so one `Shape` stands for them all.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Shape(pub Vec<Factor>);

#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Factor {
    Leaf,
    Union(Shape, Shape),
    /// The step is `Star`, `Plus` or `Optional`.
    Unary(Step, Shape),
}

/// Every shape of at most `k` states, smallest first.
pub fn enumerate(k: usize) -> Vec<Shape> {
    // Both are indexed by the number of steps, which is one less than the states.
    let mut factors: Vec<Vec<Factor>> = vec![Vec::new()];
    let mut shapes: Vec<Vec<Shape>> = vec![Vec::new()];
    for steps in 1..k {
        factors.push(factors_of(steps, &shapes));
        let mut found = Vec::new();
        for first_steps in 1..steps {
            for first in &factors[first_steps] {
                for rest in &shapes[steps - first_steps] {
                    found.push(Shape([std::slice::from_ref(first), &rest.0].concat()));
                }
            }
        }
        found.extend(factors[steps].iter().map(|only| Shape(vec![only.clone()])));
        shapes.push(found);
    }
    shapes.into_iter().flatten().collect()
}

fn factors_of(steps: usize, shapes: &[Vec<Shape>]) -> Vec<Factor> {
    if steps == 1 {
        return vec![Factor::Leaf];
    }
    let mut factors = Vec::new();
    // The parser folds a unary node on another into one, so those are left out.
    let bodies = shapes[steps - 2].iter();
    for body in bodies.filter(|body| !matches!(body.0[..], [Factor::Unary(..)])) {
        for step in [Step::Star, Step::Plus, Step::Optional] {
            factors.push(Factor::Unary(step, body.clone()));
        }
    }
    for left_steps in 1..steps.saturating_sub(3) {
        for left in &shapes[left_steps] {
            for right in &shapes[steps - 3 - left_steps] {
                factors.push(Factor::Union(left.clone(), right.clone()));
            }
        }
    }
    factors
}

impl Shape {
    /// The key that the compiler looks this shape up by.
    pub fn code(&self) -> u64 {
        self.append_to(0)
    }

    fn append_to(&self, code: u64) -> u64 {
        self.0.iter().fold(code, |code, factor| match factor {
            Factor::Leaf => Step::Leaf.append_to(code),
            Factor::Union(left, right) => {
                let code = left.append_to(Step::Open.append_to(code));
                Step::Union.append_to(right.append_to(Step::Bar.append_to(code)))
            }
            Factor::Unary(step, body) => step.append_to(body.append_to(Step::Open.append_to(code))),
        })
    }

    /// The shape read right to left: its automaton is this one's with every edge reversed.
    pub fn mirror(&self) -> Shape {
        let mirrored = self.0.iter().rev().map(|factor| match factor {
            Factor::Leaf => Factor::Leaf,
            Factor::Union(left, right) => Factor::Union(right.mirror(), left.mirror()),
            Factor::Unary(step, body) => Factor::Unary(*step, body.mirror()),
        });
        Shape(mirrored.collect())
    }

    /// The shape as a pattern with `x` for every leaf, such as `(x|x)*`.
    pub fn skeleton(&self) -> String {
        match &self.0[..] {
            [Factor::Union(left, right)] => format!("{}|{}", left.skeleton(), right.factors()),
            _ => self.factors(),
        }
    }

    fn factors(&self) -> String {
        let written = self.0.iter().map(|factor| match factor {
            Factor::Leaf => "x".to_owned(),
            Factor::Union(left, right) => format!("({}|{})", left.skeleton(), right.factors()),
            Factor::Unary(step, body) => {
                let operator = match step {
                    Step::Star => '*',
                    Step::Plus => '+',
                    _ => '?',
                };
                match body.0.len() {
                    1 => format!("{}{operator}", body.factors()),
                    _ => format!("({}){operator}", body.factors()),
                }
            }
        });
        written.collect()
    }
}
