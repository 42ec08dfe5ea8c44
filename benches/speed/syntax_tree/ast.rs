//! The syntax of a small imperative language. The parameter is the type of its names.

use gadtmap::{Functor, GadtMap};

#[derive(PartialEq, GadtMap, Functor)]
pub enum Expr<T> {
    Name { name: T, line: u32 },
    Int { value: i64 },
    Float { value: f64 },
    Bool { value: bool },
    Text { value: String },
    Unary { operator: UnaryOperator, operand: Box<Self> },
    Binary { operator: BinaryOperator, left: Box<Self>, right: Box<Self>, line: u32 },
    Call { function: Box<Self>, arguments: Vec<Self>, line: u32 },
    MethodCall { receiver: Box<Self>, method: String, arguments: Vec<Self>, line: u32 },
    Field { record: Box<Self>, field: String },
    Index { list: Box<Self>, index: Box<Self>, line: u32 },
    Cast { operand: Box<Self>, target: Type },
    Range { start: Option<Box<Self>>, end: Option<Box<Self>>, inclusive: bool },
    List { elements: Vec<Self> },
    Tuple { elements: Vec<Self> },
    If { condition: Box<Self>, then: Box<Self>, otherwise: Option<Box<Self>> },
    Lambda { parameters: Vec<T>, body: Box<Self>, line: u32 },
    Block { statements: Vec<Stmt<T>>, result: Option<Box<Self>> },
}

#[derive(PartialEq, GadtMap, Functor)]
pub enum Stmt<T> {
    Let { name: T, annotation: Option<Type>, value: Option<Box<Expr<T>>>, line: u32 },
    Assign { target: Box<Expr<T>>, value: Box<Expr<T>>, line: u32 },
    Evaluate { expr: Expr<T>, line: u32 },
    For { name: T, sequence: Box<Expr<T>>, body: Vec<Self>, line: u32 },
    Return { value: Option<Box<Expr<T>>>, line: u32 },
}

#[derive(Clone, Copy, PartialEq)]
pub enum UnaryOperator {
    Negate,
    Not,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Equal,
    Less,
    And,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    Float,
    Text,
}
