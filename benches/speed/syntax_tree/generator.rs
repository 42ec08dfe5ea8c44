//! Makes a program from a seed, so that it is always the same, but too irregular to be learnt.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::ast::BinaryOperator::{Add, And, Equal, Less, Multiply, Subtract};
use super::ast::UnaryOperator::{Negate, Not};
use super::ast::{Expr, Stmt, Type};

const SEED: u64 = 1;
/// The program ends with the function that takes it past this many expressions and statements.
const NODES: u32 = 50_000;
/// An expression at this depth is a leaf.
const MAX_DEPTH: u32 = 10;

const TYPES: [Type; 3] = [Type::Int, Type::Float, Type::Text];
const WORDS: [&str; 6] = ["len", "push", "name", "position", "is_empty", "to_lowercase"];

/// A function that makes a node, and how often it is picked beside the others.
type Rule<Node> = (u32, fn(&mut Generator) -> Node);

/// About half of all expressions are leaves, and most leaves are names.
const LEAVES: &[Rule<Expr<i64>>] = &[
    (36, |it| Expr::Name { name: it.name(), line: it.line }),
    (9, |it| Expr::Int { value: it.random.i64(0..100) }),
    (1, |it| Expr::Float { value: it.random.f64() }),
    (2, |it| Expr::Bool { value: it.random.bool() }),
    (3, |it| Expr::Text { value: it.word() }),
];

const BRANCHES: &[Rule<Expr<i64>>] = &[
    (3, |it| Expr::Unary { operator: it.one_of([Negate, Not]), operand: it.boxed() }),
    (11, |it| Expr::Binary {
        operator: it.one_of([Add, Subtract, Multiply, Equal, Less, And]),
        left: it.boxed(),
        right: it.boxed(),
        line: it.line,
    }),
    (9, |it| Expr::Call {
        function: it.boxed(),
        arguments: it.several(0..=3, Generator::expr),
        line: it.line,
    }),
    (7, |it| Expr::MethodCall {
        receiver: it.boxed(),
        method: it.word(),
        arguments: it.several(0..=2, Generator::expr),
        line: it.line,
    }),
    (7, |it| Expr::Field { record: it.boxed(), field: it.word() }),
    (2, |it| Expr::Index { list: it.boxed(), index: it.boxed(), line: it.line }),
    (1, |it| Expr::Cast { operand: it.boxed(), target: it.one_of(TYPES) }),
    (1, |it| Expr::Range {
        start: it.maybe(80, Generator::boxed),
        end: it.maybe(80, Generator::boxed),
        inclusive: it.random.bool(),
    }),
    (1, |it| Expr::List { elements: it.several(0..=5, Generator::expr) }),
    (1, |it| Expr::Tuple { elements: it.several(2..=3, Generator::expr) }),
    (3, |it| Expr::If {
        condition: it.boxed(),
        then: Box::new(it.block(0..=3)),
        otherwise: it.maybe(40, |it| Box::new(it.block(0..=2))),
    }),
    (2, |it| Expr::Lambda {
        parameters: it.several(1..=2, Generator::name),
        body: it.boxed(),
        line: it.line,
    }),
    (1, |it| it.block(1..=3)),
];

const STATEMENTS: &[Rule<Stmt<i64>>] = &[
    (38, |it| Stmt::Let {
        name: it.name(),
        annotation: it.maybe(20, |it| it.one_of(TYPES)),
        value: it.maybe(95, Generator::boxed),
        line: it.line,
    }),
    (15, |it| Stmt::Assign { target: it.boxed(), value: it.boxed(), line: it.line }),
    (32, |it| Stmt::Evaluate { expr: it.expr(), line: it.line }),
    (6, |it| Stmt::For {
        name: it.name(),
        sequence: it.boxed(),
        body: it.several(1..=4, Generator::statement),
        line: it.line,
    }),
    (9, |it| Stmt::Return { value: it.maybe(80, Generator::boxed), line: it.line }),
];

/// A block that defines one function after another.
pub fn program() -> Expr<i64> {
    let mut generator = Generator { random: Rng::with_seed(SEED), nodes: 0, depth: 0, line: 0 };
    let mut statements = Vec::new();
    while generator.nodes < NODES {
        statements.push(generator.function());
    }
    Expr::Block { statements, result: None }
}

struct Generator {
    random: Rng,
    nodes: u32,
    depth: u32,
    line: u32,
}

impl Generator {
    fn function(&mut self) -> Stmt<i64> {
        let line = self.line;
        let parameters = self.several(0..=4, Self::name);
        let lambda = Expr::Lambda { parameters, body: Box::new(self.block(1..=10)), line };
        Stmt::Let { name: self.name(), annotation: None, value: Some(Box::new(lambda)), line }
    }

    fn block(&mut self, length: RangeInclusive<u32>) -> Expr<i64> {
        let statements = self.several(length, Self::statement);
        Expr::Block { statements, result: self.maybe(50, Self::boxed) }
    }

    fn statement(&mut self) -> Stmt<i64> {
        self.line += 1;
        self.node(STATEMENTS.iter())
    }

    fn expr(&mut self) -> Expr<i64> {
        let branches = if self.depth < MAX_DEPTH { BRANCHES } else { &[] };
        self.node(LEAVES.iter().chain(branches))
    }

    fn boxed(&mut self) -> Box<Expr<i64>> {
        Box::new(self.expr())
    }

    /// Picks one of the rules by their weights, and follows it.
    fn node<Node>(&mut self, rules: impl Iterator<Item = &'static Rule<Node>> + Clone) -> Node
    where
        Node: 'static,
    {
        let mut ticket = self.random.u32(..rules.clone().map(|(weight, _)| weight).sum::<u32>());
        for &(weight, make) in rules {
            if ticket < weight {
                self.nodes += 1;
                self.depth += 1;
                let node = make(self);
                self.depth -= 1;
                return node;
            }
            ticket -= weight;
        }
        unreachable!("the ticket is less than the sum of the weights")
    }

    /// Names are interned, as in most compilers.
    fn name(&mut self) -> i64 {
        self.random.i64(0..1000)
    }

    fn word(&mut self) -> String {
        self.one_of(WORDS).to_owned()
    }

    fn one_of<X, const N: usize>(&mut self, choices: [X; N]) -> X {
        self.random.choice(choices).expect("there is a choice")
    }

    fn several<X>(&mut self, count: RangeInclusive<u32>, make: fn(&mut Self) -> X) -> Vec<X> {
        (0..self.random.u32(count)).map(|_| make(self)).collect()
    }

    fn maybe<X>(&mut self, percent: u32, make: fn(&mut Self) -> X) -> Option<X> {
        (self.random.u32(..100) < percent).then(|| make(self))
    }
}
