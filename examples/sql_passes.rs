//! Two passes over a typed SQL expression, written with the crate `derive_generic_visitor`. One
//! collects the columns that it reads, and the other simplifies it.
//!
//! The subterms of one expression have different types, such as `Sql<i64>` and `Sql<bool>`. A
//! closure cannot be generic, so no closure can take them all, but a visitor with one generic impl
//! can.
//!
//! Read `Sql` first, then `Columns`, which only reads. `Simplify` changes the expression, and
//! `step` has its rewrite rules.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::mem;
use std::ops::ControlFlow::{self, Continue};

use derive_generic_visitor::{Drive, DriveMut, Visit, VisitMut, Visitor};
use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Is, checked};

/// An SQL expression whose value is a `T`.
///
/// `Drive` and `DriveMut` pass each field to a visitor. Every field that is not a subterm is
/// skipped, so a visitor has to handle only subterms.
#[derive(Clone, Debug, PartialEq, GadtMap, Drive, DriveMut)]
#[gadt(constructors)]
enum Sql<T: Data> {
    Lit(#[drive(skip)] T),
    Column(#[drive(skip)] &'static str),
    Add(#[drive(skip)] Is<T, i64>, Box<Sql<i64>>, Box<Sql<i64>>),
    And(#[drive(skip)] Is<T, bool>, Box<Sql<bool>>, Box<Sql<bool>>),
    Case(Box<Sql<bool>>, Box<Self>, Box<Self>),
    #[gadt(exists(A))]
    Equals(#[drive(skip)] Is<T, bool>, Box<Sql<A>>, Box<Sql<A>>),
    /// The value of the first operand, or of the second if the first is `NULL`. `None` stands for
    /// `NULL`.
    #[gadt(exists(A))]
    Coalesce(#[drive(skip)] Is<T, A>, Box<Sql<Option<A>>>, Box<Sql<A>>),
}

use Sql::{Add, And, Case, Coalesce, Column, Equals, Lit};

/// A visitor that collects the names of the columns that an expression reads.
#[derive(Default, Visitor)]
struct Columns(BTreeSet<&'static str>);

impl Columns {
    fn add<T: Data>(&mut self, sql: &Sql<T>) -> ControlFlow<Infallible> {
        if let Column(name) = sql {
            self.0.insert(name);
        }
        sql.drive_inner(self)
    }
}

impl<'s, T: Data> Visit<'s, Box<Sql<T>>> for Columns {
    fn visit(&mut self, sql: &'s Box<Sql<T>>) -> ControlFlow<Infallible> {
        self.add(sql)
    }
}

/// A visitor that applies [`step`] to each subterm, from the leaves up.
#[derive(Visitor)]
struct Simplify;

impl<'s, T: Data> VisitMut<'s, Box<Sql<T>>> for Simplify {
    fn visit(&mut self, sql: &'s mut Box<Sql<T>>) -> ControlFlow<Infallible> {
        (**sql).drive_inner_mut(self)?;
        // `step` takes the subterm by value, so a placeholder stands in for it meanwhile.
        **sql = step(mem::replace(sql, Column("")));
        Continue(())
    }
}

/// Applies one rewrite rule at the root of `sql`, if any fits. A rule that changed the type of the
/// expression would not compile.
///
/// Where `is` proves that `T` is `i64`, `is.cast` turns an `i64` into a `T`, and `transport(is)`
/// turns a `Sql<i64>` into a `Sql<T>`.
#[checked]
fn step<T: Data>(sql: Sql<T>) -> Sql<T> {
    match sql {
        Add(is, left, right) => match (*left, *right) {
            (Lit(m), Lit(n)) => Lit(is.cast(m + n)),
            (Lit(0), other) | (other, Lit(0)) => other.transport(is),
            (left, right) => Sql::add(left, right).transport(is),
        },
        And(is, left, right) => match (*left, *right) {
            (Lit(false), _) | (_, Lit(false)) => Lit(is.cast(false)),
            (Lit(true), other) | (other, Lit(true)) => other.transport(is),
            (left, right) => Sql::and(left, right).transport(is),
        },
        Case(test, then, other) => match *test {
            Lit(holds) => *(if holds { then } else { other }),
            _ => Case(test, then, other),
        },
        Equals(is, left, right) => match (&*left, &*right) {
            (Lit(left), Lit(right)) => Lit(is.cast(left == right)),
            _ => Equals(is, left, right),
        },
        Coalesce(is, first, fallback) => match *first {
            Lit(Some(value)) => Lit(is.cast(value)),
            Lit(None) => fallback.transport(is),
            _ => Coalesce(is, first, fallback),
        },
        Lit(_) | Column(_) => sql,
    }
}

fn columns<T: Data>(sql: &Sql<T>) -> Vec<&'static str> {
    let mut columns = Columns::default();
    let Continue(()) = columns.add(sql);
    Vec::from_iter(columns.0)
}

fn simplify<T: Data>(sql: Sql<T>) -> Sql<T> {
    let mut sql = Box::new(sql);
    let Continue(()) = Simplify.visit(&mut sql);
    *sql
}

fn main() {
    // CASE WHEN 1 + 1 = 2 THEN COALESCE(discount, 0) + COALESCE(NULL, 0) ELSE price END = 10
    //     AND COALESCE(city, 'Oslo') = COALESCE('Rome', country)
    let always = Sql::equals(Sql::add(Sql::lit(1), Sql::lit(1)), Sql::lit(2));
    let discount = || Sql::coalesce(Sql::column("discount"), Sql::lit(0));
    let sum = Sql::add(discount(), Sql::coalesce(Sql::lit(None), Sql::lit(0)));
    let amount = Sql::equals(Sql::case(always, sum, Sql::column("price")), Sql::lit(10));
    let city = || Sql::coalesce(Sql::column("city"), Sql::lit("Oslo"));
    let home = Sql::coalesce(Sql::lit(Some("Rome")), Sql::column("country"));
    let filter = Sql::and(amount, Sql::equals(city(), home));

    println!("reads:      {:?}", columns(&filter));
    assert_eq!(columns(&filter), ["city", "country", "discount", "price"]);

    // COALESCE(discount, 0) = 10 AND COALESCE(city, 'Oslo') = 'Rome'
    let simple = simplify(filter);
    println!("simplified: {simple:?}");
    let expected =
        Sql::and(Sql::equals(discount(), Sql::lit(10)), Sql::equals(city(), Sql::lit("Rome")));
    assert_eq!(simple, expected);

    println!("reads:      {:?}", columns(&simple));
    assert_eq!(columns(&simple), ["city", "discount"]);
    assert_eq!(simplify(Sql::and(simple, Sql::lit(false))), Sql::lit(false));
}

#[test]
fn runs() {
    main();
}
