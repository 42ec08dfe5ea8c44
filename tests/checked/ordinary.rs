//! Code that has no GADT compiles as it does without the attribute.

#![forbid(
    unused_assignments,
    unused_braces,
    unused_mut,
    unused_parens,
    unused_unsafe,
    unused_variables
)]
#![forbid(irrefutable_let_patterns, unreachable_code, unreachable_patterns)]

use std::borrow::Cow;
use std::convert::Infallible;
use std::fmt::Debug;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use std::thread;

use gadtmap::checked;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Row(u8);

struct Config<'a> {
    name: &'a str,
    hook: Box<dyn Fn(&str) -> &str>,
    sizes: &'a [u8],
}
struct Wrap<X>(X);
enum Shape {
    Dot,
    Line(u8, u8),
    Named {
        name: &'static str,
        inner: Option<Box<Shape>>,
    },
}
const ONE: u8 = 1;

#[checked]
#[expect(
    clippy::no_effect,
    clippy::needless_borrow,
    reason = "they are the test"
)]
fn everything(mut stack: Vec<Shape>, Wrap(mut total): Wrap<u32>) -> Result<u32, String> {
    fn helper(Wrap(n): Wrap<u8>) -> u32 {
        n.into()
    }
    macro_rules! double {
        ($n:expr) => {
            $n * 2
        };
    }
    let config = Config {
        name: &String::from("x"),
        hook: Box::new(|it| it.trim()),
        sizes: &[1, 2],
    };
    let Config { name, hook, sizes } = &config;
    total += (hook(name).len() + sizes.len()) as u32;
    'outer: while let Some(shape) = stack.pop() {
        match shape {
            Shape::Line(ONE, n) | Shape::Line(n, ONE) => total += helper(Wrap(n)),
            Shape::Line(n @ 2..=9, mut m) if n < m => {
                m -= n;
                total += double!(u32::from(m));
            }
            Shape::Named {
                name: "stop",
                inner: None,
            } => break 'outer,
            Shape::Named { name: "bad", inner } => Err(format!("{}", inner.is_some()))?,
            Shape::Named {
                inner: Some(inner), ..
            } => stack.push(*inner),
            ref whole @ Shape::Named { ref name, .. } => {
                total += (name.len() + size_of_val(whole)) as u32
            }
            Shape::Dot | Shape::Line(..) => continue,
        }
    }
    let held = Wrap(String::from("held"));
    let length = || match held {
        Wrap(ref text) => text.len() as u32,
    };
    let (first, second);
    Shape::Line(0, 0);
    Wrap(first) = Wrap(length());
    [second] = [length()];
    let Wrap(sum): Wrap<u32> = Wrap([Wrap(1), Wrap(2)].map(|Wrap(n)| n).iter().sum());
    Ok(total + first + second + sum)
}

#[test]
fn many_kinds_of_statement() {
    assert_eq!(
        everything(
            vec![Shape::Line(1, 4), Shape::Line(2, 5), Shape::Dot],
            Wrap(0)
        ),
        Ok(24)
    );
    let bad = Shape::Named {
        name: "bad",
        inner: None,
    };
    assert_eq!(everything(vec![bad], Wrap(0)), Err("false".into()));
}

#[checked]
#[test]
fn closures_that_outlive_a_round() {
    struct Cells(Vec<u8>);

    let rows = [Cells(vec![1, 2])];
    assert!(
        rows.iter()
            .flat_map(|Cells(cells)| cells.iter().map(|cell| cell + 1))
            .eq([2, 3])
    );
    assert!(
        rows.iter()
            .flat_map(|row| row.0.iter().map(move |cell| cell + row.0[0]))
            .eq([2, 3])
    );
    let mut later = Vec::new();
    for Row(n) in [Row(1), Row(2)] {
        later.push(move || n);
    }
    assert_eq!(later[1](), 2);
}

#[checked]
#[test]
fn closures_keep_their_kind() {
    struct Local {
        count: u8,
        _not_send: Rc<u8>,
    }

    let local = Local {
        count: 1,
        _not_send: Rc::new(0),
    };
    assert_eq!(thread::spawn(move || local.count).join().unwrap(), 1);

    let pointers: [fn(Row) -> u8; 2] = [|row| row.0, |Row(n)| n + 1];
    assert_eq!(pointers.map(|pointer| pointer(Row(1))), [1, 2]);

    let (mut sum, mut last) = (0, 0);
    [Row(1), Row(2)].into_iter().for_each(|Row(n)| {
        sum += n;
        last = n;
    });
    assert_eq!((sum, last), (3, 2));
}

#[checked]
#[test]
fn closures_learn_their_signature_as_before() {
    struct Named<F: Fn(&str) -> usize> {
        read: F,
        row: Row,
    }
    struct Tuple<F: Fn(&str) -> usize>(F, Row);
    fn apply<T>(function: impl Fn(T) -> usize, argument: T) -> usize {
        function(argument)
    }

    let row = Row(1);
    assert_eq!(apply(|text| text.len() + usize::from(row.0), "ab"), 3);
    let (named, tuple) = (
        Named {
            read: |text| text.len(),
            row,
        },
        Tuple(|text| text.len(), row),
    );
    assert_eq!(((named.read)("a"), named.row), (tuple.0("b"), tuple.1));
}

trait Source<T: Copy> {
    fn first(&self) -> Option<T>;
}

impl<T: Copy> Source<T> for Option<T> {
    fn first(&self) -> Option<T> {
        *self
    }
}

trait Lends<'a, X> {
    fn lend(self) -> &'a X;
}

impl<'a, X> Lends<'a, X> for &'a [X] {
    fn lend(self) -> &'a X {
        &self[0]
    }
}

/// Only the bounds of each result tell the compiler its type.
#[checked]
impl Row {
    fn adder(Self(n): Self) -> impl Fn(i32) -> i32 {
        move |m| m.abs() + i32::from(n)
    }

    fn cutter(Self(n): Self) -> impl for<'a> Fn(&'a str) -> &'a str {
        move |text| &text.trim()[n.into()..]
    }

    fn reader<X: Debug>(Self(n): Self) -> impl for<'a> Fn(&'a X) -> String {
        move |item| format!("{n}{item:?}")
    }

    fn borrower<'a, X: 'a>(Self(n): Self, items: &'a [X]) -> impl Lends<'a, X> {
        &items[n.into()..]
    }

    fn counter(Self(n): Self) -> Option<impl Iterator<Item = u64>> {
        Some((0..n).map(Into::into))
    }

    fn empty<T: Copy>(Self(n): Self) -> impl Source<T> {
        assert_ne!(n, 0);
        None
    }

    fn parser(self, Self(n): Self) -> impl Future<Output = Result<u8, String>> + Send {
        let text = format!("{n}{}", self.0);
        async move { Ok(text.parse::<u8>().map_err(|error| error.to_string())? + 1) }
    }

    async fn later(self, other: Self) -> impl Fn(i32) -> String {
        let n = self.parser(other).await.unwrap();
        move |m| format!("{} {n} {} {self:?}", m.abs(), other.0 + self.0)
    }
}

#[test]
fn results_that_are_impl_trait() {
    assert_eq!(
        (Row::adder(Row(1))(-1), Row::cutter(Row(1))("ab")),
        (2, "b")
    );
    assert_eq!(
        Row::reader(Row(1))(Row::borrower(Row(1), &[2, 3]).lend()),
        "13"
    );
    assert!(Row::counter(Row(2)).unwrap().eq([0, 1]));
    assert_eq!(Row::empty::<char>(Row(1)).first(), None);
    let polled = pin!(Row(1).later(Row(2))).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(
        polled.map(|show| show(-1)),
        Poll::Ready("1 22 3 Row(1)".into())
    );
}

#[checked]
fn first_above_zero(rows: &[Row]) -> u8 {
    let mut rows = rows.iter();
    loop {
        let Some(&Row(n)) = rows.next() else {
            fail(Row(0))
        };
        if n > 0 {
            return n;
        }
    }
}

#[checked]
fn fail(Row(n): Row) -> ! {
    panic!("nothing is above {n}")
}

#[test]
#[should_panic = "nothing is above 0"]
fn bodies_that_never_end() {
    first_above_zero(&[Row(first_above_zero(&[Row(0), Row(1)]) - 1)]);
}

#[checked]
#[test]
fn places_with_no_size_or_no_alignment() {
    #[repr(C, packed)]
    struct Packed {
        _byte: u8,
        word: u64,
        row: Row,
    }
    struct Tail<X: ?Sized>(Row, X);

    let mut packed = Packed {
        _byte: 0,
        word: 1,
        row: Row(2),
    };
    packed.word += 1;
    let Row(n) = packed.row;
    assert_eq!({ packed.word }, n.into());

    let tail: &Tail<[Row]> = &Tail(Row(1), [Row(2), Row(3)]);
    let ([Row(first), ..], Row(head)) = (&tail.1, tail.0) else {
        panic!()
    };
    match tail.1 {
        [.., Row(last)] => assert_eq!(last, first + head),
        _ => panic!(),
    }
}

#[checked]
#[test]
fn code_under_attributes() {
    let row = Row(1);
    #[cfg(false)]
    let Row(n) = missing;
    #[cfg(true)]
    let Row(n) = row;
    #[cfg(false)]
    let n = Row(missing.0);
    #[expect(clippy::identity_op, reason = "it is the test")]
    let later = move || n + 0;
    match row {
        #[cfg(false)]
        Missing(n) => drop(Row(n)),
        Row(n) => assert_eq!(later(), n),
    }
}

#[checked]
#[test]
fn a_literal_with_a_field_that_is_configured_out() {
    struct Partial {
        kept: u8,
    }

    let Row(n) = Row(1);
    let first = Partial {
        #[cfg(false)]
        gone: n,
        kept: n,
    };
    let only = Partial {
        #[cfg(false)]
        gone: n,
        kept: 1,
    };
    assert_eq!(first.kept, only.kept);
}

#[checked]
#[test]
fn chains_of_conditions() {
    let (mut rows, mut found) = (vec![None, Some(Row(0)), Some(Row(2))], Vec::new());
    while let Some(row) = rows.pop()
        && let Some(Row(n)) = row
        && (n > 1 || [0, 1].iter().any(|m| m + n == 1))
    {
        found.push(n);
    }
    assert_eq!(found, [2, 0]);
}

#[checked]
#[test]
fn items_in_inner_blocks() {
    struct Outer(u8);

    let mut inner = Vec::new();
    for Row(n) in [Row(1), Row(2)] {
        struct Inner(u8);
        impl Inner {
            fn outer(&self) -> Outer {
                Outer(self.0)
            }
        }
        impl Outer {
            fn double(&self) -> u8 {
                2 * self.0
            }
        }
        inner.push(Inner(n));
    }
    assert_eq!(inner[1].outer().double(), 4);
}

#[checked]
#[test]
fn a_pointer_with_variants_of_its_own() {
    let text = "a";
    let pointer = Cow::Borrowed(text);
    assert!(matches!(pointer, Cow::Borrowed(inner) if inner == text));
}

macro_rules! declare {
    (struct $name:ident) => {
        struct $name(u8);
    };
    (let $name:ident) => {
        let $name = Some($name);
    };
}

#[checked]
#[test]
fn macros_that_declare_a_type_or_a_local() {
    declare!(struct Local);
    impl Local {
        fn get(&self) -> u8 {
            self.0
        }
    }

    let Row(n) = Row(1);
    declare!(let n);
    let later = || n.map(|n| Local(n).get());
    assert_eq!(later(), Some(1));
}

#[checked]
#[test]
fn names_that_are_no_bindings_and_types_with_no_values() {
    const _ONE: u8 = 1;
    struct Pair<X>(X, u8);
    fn _never(pair: Pair<Infallible>) -> u8 {
        match pair {
            Pair(never, _) => match never {},
        }
    }

    assert!(matches!(Pair(1, 2), Pair(_ONE, n) if n == 2));
}

macro_rules! with_fragments {
    ($sum:expr, $object:ty, $cases:pat, $x:ident, $statement:stmt, $range:pat) => {
        #[checked]
        #[allow(redundant_semicolons, reason = "a `let` fragment brings its own")]
        fn from_fragments($x: Row, _: &$object) -> u8 {
            $statement;
            let &$range = &1u8 else { return 0 };
            let x = Row(5);
            let both = move || x.0 + $x.0;
            match $x {
                $cases => $sum * 2 + both(),
                _ => 0,
            }
        }
    };
}

with_fragments!(1 + 1, dyn Debug + Send, Row(0) | Row(1), x, let _unused = 2, 1..=2);

#[test]
fn a_function_that_a_macro_writes() {
    assert_eq!(from_fragments(Row(1), &()), 10);
}
