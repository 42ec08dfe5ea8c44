//! Mistakes that mix up no variables. The test adds `#[checked]` to each function.

use gadtmap::vars::A;

#[derive(Clone, Copy)]
struct Row(u8);

struct Point {
    x: u8,
    name: String,
}

impl Point {
    fn m(&self) -> u8 {
        0
    }
}

enum Shape {
    Dot,
    Line(u8, u8),
}

fn take(_: u8) {}

fn result(rows: &[Row]) -> u8 {
    let Row(_n) = rows[0];
    "a"
}

fn missing_tail(point: &Point, Row(_n): Row) -> u8 {
    point.x;
}

fn early_result(point: &Point, Row(_n): Row) -> u8 {
    if point.x > 0 {
        return "a";
    }
    1
}

fn arm(shape: &Shape) -> u8 {
    match shape {
        Shape::Line(a, _) => *a,
        _ => "x",
    }
}

fn arms(shape: &Shape) -> u8 {
    let v = match shape {
        Shape::Line(a, _) => *a,
        _ => "x",
    };
    v
}

fn missing_star(shape: &Shape) -> u8 {
    match shape {
        Shape::Line(a, _) => a,
        _ => 0,
    }
}

fn missing_arm(shape: &Shape) -> u8 {
    match shape {
        Shape::Line(a, _) => *a,
    }
}

fn unknown_name(point: &Point, Row(_n): Row) -> u8 {
    point.x + nope
}

fn no_field(point: &Point, Row(_n): Row) -> u8 {
    point.y
}

fn no_method(point: &Point, Row(_n): Row) -> u8 {
    point.x.nope()
}

fn method_as_field(point: &Point, Row(_n): Row) -> u8 {
    point.m
}

fn argument(point: &Point, Row(_n): Row) -> u8 {
    take(point.name);
    0
}

fn argument_count(point: &Point, Row(_n): Row) -> u8 {
    take(point.x, 1);
    0
}

fn built_result(point: &Point, Row(_n): Row) -> u8 {
    Row(point.x)
}

fn field_value(point: &Point, Row(_n): Row) -> u8 {
    let q = Point {
        x: point.x,
        name: point.x,
    };
    0
}

fn missing_field(point: &Point, Row(_n): Row) -> u8 {
    let q = Point { x: point.x };
    0
}

fn extra_field(point: &Point, Row(_n): Row) -> u8 {
    let q = Point {
        x: point.x,
        name: String::new(),
        z: point.x,
    };
    0
}

fn pattern_type(point: &Point, Row(_n): Row) -> u8 {
    match point {
        Shape::Line(a, _) => *a,
        _ => 0,
    }
}

fn pattern_length(shape: &Shape) -> u8 {
    match shape {
        Shape::Line(a) => *a,
        _ => 0,
    }
}

fn unknown_variant(shape: &Shape) -> u8 {
    match shape {
        Shape::Lien(a, _) => *a,
        _ => 0,
    }
}

fn refutable(shape: &Shape, Row(_n): Row) -> u8 {
    let Shape::Line(a, _) = shape;
    *a
}

fn let_type(point: &Point, Row(_n): Row) -> u8 {
    let n: String = point.x;
    0
}

fn operand(point: &Point, Row(_n): Row) -> u8 {
    point.x + point.name
}

fn guard(shape: &Shape) -> u8 {
    match shape {
        Shape::Line(a, _) if a => 1,
        _ => 0,
    }
}

fn closure_body(rows: &[Row]) -> u8 {
    rows.iter().map(|Row(n)| n.nope()).sum()
}

fn closure_parameters(point: &Point, rows: &[Row]) -> u8 {
    rows.iter().map(|a, b| a.0).count() as u8 + point.x
}

fn question_mark(point: &Point, Row(_n): Row) -> u8 {
    let n: u8 = "1".parse()?;
    point.x
}

fn untyped_closure(point: &Point, Row(_n): Row) -> u8 {
    let c = |v| v.len();
    point.x
}

fn moved(point: &Point, Row(_n): Row) -> u8 {
    let t = point.name.clone();
    drop(t);
    drop(t);
    point.x
}

fn assign_field(rows: &[Row]) -> u8 {
    let mut r = rows[0];
    r.0 = "a";
    0
}

fn not_an_iterator(point: &Point, Row(_n): Row) -> u8 {
    for Row(n) in point {}
    0
}

fn unknown_into(point: &Point, Row(_n): Row) -> u8 {
    point.name.into_nope()
}

#[derive(gadtmap::GadtMap)]
enum Any {
    #[gadt(exists(A))]
    Some(A, u8),
}

fn unknown_variant_of_a_gadt(any: Any) -> u8 {
    let Any::Sone(_, n) = any;
    n
}

fn pattern_length_of_a_gadt(any: Any) -> u8 {
    let Any::Some(_, n, m) = any;
    n + m
}
