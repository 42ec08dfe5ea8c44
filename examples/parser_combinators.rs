//! Parser combinators that are data and not closures. So one parser can be run, printed as a
//! grammar, and mapped.
//!
//! Read `Parser` first, then `step`, which runs a parser, and the `Display` impl, which prints one.
//! The functions from `number` to `sum` build a small calculator with them. `main` uses it, and
//! then shows how `try_map` changes what a parser gives.

use std::fmt::{self, Display};

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Id, Is, checked, lift};

/// A parser that gives a `T`.
#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Parser<T: Data> {
    /// Reads one character, which must be in the string.
    OneOf(Is<T, char>, &'static str),
    /// Tries the first parser, and the second if that fails.
    Or(Box<Self>, Box<Self>),
    /// Runs two parsers in turn, and gives both results.
    #[gadt(exists(A, B))]
    Both(Is<T, (A, B)>, Box<Parser<A>>, Box<Parser<B>>),
    /// Runs a parser as often as it succeeds, and collects the results.
    #[gadt(exists(A))]
    Many(Is<T, Vec<A>>, Box<Parser<A>>),
    /// Applies a function to a parser's result. A `Func` is a function that a GADT can hold.
    #[gadt(exists(A, B))]
    Convert(Is<T, B>, Box<Parser<A>>, Func<A, B>),
    /// A named parser. It is built only when it is needed, so it can be recursive.
    Rule(&'static str, Func<(), Self>),
}

use Parser::{Both, Convert, Many, OneOf, Or, Rule};

#[checked]
impl<T: Data> Parser<T> {
    fn or(self, other: Self) -> Self {
        Or(self.into(), other.into())
    }

    fn and<U: Data>(self, next: Parser<U>) -> Parser<(T, U)> {
        Parser::both(self, next)
    }

    fn map<U: Data>(self, function: impl Fn(T) -> U + Send + Sync + 'static) -> Parser<U> {
        Parser::convert(self, Func::new(function))
    }

    fn rule(name: &'static str, build: fn() -> Self) -> Self {
        Rule(name, Func::new(move |()| build()))
    }

    /// Parses the start of `text`. Returns the result and the text that is left.
    fn step<'t>(&self, text: &'t str) -> Option<(T, &'t str)> {
        match self {
            OneOf(is, set) => {
                let first = text.chars().next().filter(|&first| set.contains(first))?;
                Some((is.cast(first), &text[first.len_utf8()..]))
            }
            Or(left, right) => left.step(text).or_else(|| right.step(text)),
            Both(is, left, right) => {
                let (first, rest) = left.step(text)?;
                let (second, rest) = right.step(rest)?;
                Some((is.cast((first, second)), rest))
            }
            Many(is, inner) => {
                let (mut items, mut rest) = (Vec::new(), text);
                // Stop at an item that reads no text, since it would repeat for ever.
                while let Some((item, after)) = inner.step(rest)
                    && after.len() < rest.len()
                {
                    items.push(item);
                    rest = after;
                }
                Some((is.cast(items), rest))
            }
            Convert(is, inner, function) => {
                let (value, rest) = inner.step(text)?;
                Some((is.cast(function.call(value)), rest))
            }
            Rule(_, build) => build.call(()).step(text),
        }
    }

    /// Parses all of `text`.
    fn parse(&self, text: &str) -> Option<T> {
        self.step(text).and_then(|(value, rest)| rest.is_empty().then_some(value))
    }
}

/// Prints the parser's grammar. A parser made of closures could not do that.
#[checked]
impl<T: Data> Display for Parser<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            OneOf(_, set) => write!(f, "[{set}]"),
            Or(left, right) => write!(f, "({left} | {right})"),
            Both(_, left, right) => write!(f, "{left} {right}"),
            Many(_, inner) => write!(f, "{{{inner}}}"),
            Convert(_, inner, _) => write!(f, "{inner}"),
            Rule(name, _) => write!(f, "{name}"),
        }
    }
}

fn number() -> Parser<i64> {
    let digit = || Parser::one_of("0123456789").map(|digit| i64::from(digit as u8 - b'0'));
    let digits = digit().and(Parser::many(digit()));
    digits.map(|(first, rest)| rest.into_iter().fold(first, |n, digit| 10 * n + digit))
}

fn atom() -> Parser<i64> {
    let group = Parser::one_of("(").and(Parser::rule("sum", sum)).and(Parser::one_of(")"));
    Parser::rule("number", number).or(group.map(|((_, inner), _)| inner))
}

/// Parses one or more operands with `operator` between them, and combines them from the left with
/// `join`.
fn chain(operand: Parser<i64>, operator: &'static str, join: fn(i64, i64) -> i64) -> Parser<i64> {
    let rest = Parser::many(Parser::one_of(operator).and(operand.clone()));
    operand.and(rest).map(move |(first, rest)| rest.into_iter().fold(first, |m, (_, n)| join(m, n)))
}

fn product() -> Parser<i64> {
    chain(Parser::rule("atom", atom), "*", |m, n| m * n)
}

fn sum() -> Parser<i64> {
    chain(Parser::rule("product", product), "+", |m, n| m + n)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("sum     = {}\nproduct = {}\natom    = {}", sum(), product(), atom());
    assert_eq!(atom().to_string(), "(number | [(] sum [)])");
    assert_eq!(sum().parse("2*(3+4)+28"), Some(42));
    assert_eq!(sum().parse("2*(3+4"), None);

    // `row` gives a `Vec<(i64, char)>`. Its form says which arrows fit it: `lift` goes inside the
    // `Vec`, and `f1` is any function on the numbers, since they come from a `Func`. The `char`
    // takes only `Id`, since `OneOf` can give no other type.
    let row = Parser::many(sum().and(Parser::one_of(",;")));
    println!("\nform: {}", row.mappable());
    assert_eq!(row.mappable(), "lift((f1, Id))");
    assert_eq!(row.parse("1+2,3*4;"), Some(vec![(3, ','), (12, ';')]));

    // The new parser must call the function at each parse, long after `try_map` has returned. So a
    // plain closure is refused, and the function must be wrapped in a `Func`.
    let is_even = |n: i64| n % 2 == 0;
    let refused = row.try_map(lift((is_even, Id))).expect_err("`Convert` refuses");
    println!("\n{refused}");

    let evens = refused.into_value().try_map(lift((Func::new(is_even), Id)))?;
    assert_eq!(evens.parse("1+2,3*4;"), Some(vec![(false, ','), (true, ';')]));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn std::error::Error>> {
    main()
}
