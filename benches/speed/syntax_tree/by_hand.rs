//! The recursions that a user would write without the derives.
//!
//! The table at the end gives the kind of each field, and the small macros give what each method
//! does with each kind. A method expands to one `match`, with no helper that a debug build would
//! have to call.

use super::ast::{Expr, Stmt};

#[rustfmt::skip]
macro_rules! map {
    ($f:ident, $x:ident: name) => { $f($x) };
    ($f:ident, $x:ident: names) => { $x.into_iter().map(&mut *$f).collect() };
    ($f:ident, $x:ident: inline) => { $x.map($f) };
    ($f:ident, $x:ident: boxed) => { Box::new($x.map($f)) };
    ($f:ident, $x:ident: optional) => { $x.map(|it| Box::new(it.map($f))) };
    ($f:ident, $x:ident: list) => { $x.into_iter().map(|it| it.map($f)).collect() };
}

#[rustfmt::skip]
macro_rules! try_map_items {
    ($f:ident, $x:ident: name) => { $f($x)? };
    ($f:ident, $x:ident: names) => { Result::from_iter($x.into_iter().map(&mut *$f))? };
    ($f:ident, $x:ident: inline) => { $x.try_map_items($f)? };
    ($f:ident, $x:ident: boxed) => { Box::new($x.try_map_items($f)?) };
    ($f:ident, $x:ident: optional) => {
        $x.map(|it| it.try_map_items($f).map(Box::new)).transpose()?
    };
    ($f:ident, $x:ident: list) => {
        Result::from_iter($x.into_iter().map(|it| it.try_map_items($f)))?
    };
}

#[rustfmt::skip]
macro_rules! map_ref {
    ($f:ident, $x:ident: name) => { $f($x) };
    ($f:ident, $x:ident: names) => { $x.iter().map(&mut *$f).collect() };
    ($f:ident, $x:ident: inline) => { $x.map_ref($f) };
    ($f:ident, $x:ident: boxed) => { Box::new($x.map_ref($f)) };
    ($f:ident, $x:ident: optional) => { $x.as_ref().map(|it| Box::new(it.map_ref($f))) };
    ($f:ident, $x:ident: list) => { $x.iter().map(|it| it.map_ref($f)).collect() };
}

#[rustfmt::skip]
macro_rules! try_map_ref {
    ($f:ident, $x:ident: name) => { $f($x)? };
    ($f:ident, $x:ident: names) => { Result::from_iter($x.iter().map(&mut *$f))? };
    ($f:ident, $x:ident: inline) => { $x.try_map_ref($f)? };
    ($f:ident, $x:ident: boxed) => { Box::new($x.try_map_ref($f)?) };
    ($f:ident, $x:ident: optional) => {
        $x.as_ref().map(|it| it.try_map_ref($f).map(Box::new)).transpose()?
    };
    ($f:ident, $x:ident: list) => { Result::from_iter($x.iter().map(|it| it.try_map_ref($f)))? };
}

/// Serves both kinds of reference.
#[rustfmt::skip]
macro_rules! visit {
    ($method:ident, $f:ident, $x:ident: name) => { $f($x) };
    ($method:ident, $f:ident, $x:ident: names) => { for it in $x { $f(it) } };
    ($method:ident, $f:ident, $x:ident: inline) => { $x.$method($f) };
    ($method:ident, $f:ident, $x:ident: boxed) => { $x.$method($f) };
    ($method:ident, $f:ident, $x:ident: optional) => { if let Some(it) = $x { it.$method($f) } };
    ($method:ident, $f:ident, $x:ident: list) => { for it in $x { it.$method($f) } };
}

#[rustfmt::skip]
macro_rules! try_visit {
    ($method:ident, $f:ident, $x:ident: name) => { $f($x)? };
    ($method:ident, $f:ident, $x:ident: names) => { for it in $x { $f(it)? } };
    ($method:ident, $f:ident, $x:ident: inline) => { $x.$method($f)? };
    ($method:ident, $f:ident, $x:ident: boxed) => { $x.$method($f)? };
    ($method:ident, $f:ident, $x:ident: optional) => { if let Some(it) = $x { it.$method($f)? } };
    ($method:ident, $f:ident, $x:ident: list) => { for it in $x { it.$method($f)? } };
}

/// Writes every method of one enum. A variant lists its mapped fields, and then those it keeps.
macro_rules! recursions {
    ($Node:ident: $($Variant:ident($($field:ident: $kind:ident),*) keeps($($kept:ident),*);)*) => {
        impl<T> $Node<T> {
            pub fn map<U>(self, f: &mut impl FnMut(T) -> U) -> $Node<U> {
                match self {
                    $(Self::$Variant { $($field,)* $($kept,)* } => $Node::$Variant {
                        $($field: map!(f, $field: $kind),)*
                        $($kept,)*
                    },)*
                }
            }

            pub fn try_map_items<U, E>(
                self,
                f: &mut impl FnMut(T) -> Result<U, E>,
            ) -> Result<$Node<U>, E> {
                Ok(match self {
                    $(Self::$Variant { $($field,)* $($kept,)* } => $Node::$Variant {
                        $($field: try_map_items!(f, $field: $kind),)*
                        $($kept,)*
                    },)*
                })
            }

            pub fn map_ref<'a, U>(&'a self, f: &mut impl FnMut(&'a T) -> U) -> $Node<U> {
                match self {
                    $(Self::$Variant { $($field,)* $($kept,)* } => $Node::$Variant {
                        $($field: map_ref!(f, $field: $kind),)*
                        $($kept: $kept.clone(),)*
                    },)*
                }
            }

            pub fn try_map_ref<U, E>(
                &self,
                f: &mut impl FnMut(&T) -> Result<U, E>,
            ) -> Result<$Node<U>, E> {
                Ok(match self {
                    $(Self::$Variant { $($field,)* $($kept,)* } => $Node::$Variant {
                        $($field: try_map_ref!(f, $field: $kind),)*
                        $($kept: $kept.clone(),)*
                    },)*
                })
            }

            pub fn change(&mut self, f: &mut impl FnMut(&mut T)) {
                match self {
                    $(Self::$Variant { $($field,)* .. } => {
                        $(visit!(change, f, $field: $kind);)*
                    })*
                }
            }

            pub fn try_change<E>(
                &mut self,
                f: &mut impl FnMut(&mut T) -> Result<(), E>,
            ) -> Result<(), E> {
                match self {
                    $(Self::$Variant { $($field,)* .. } => {
                        $(try_visit!(try_change, f, $field: $kind);)*
                    })*
                }
                Ok(())
            }

            pub fn read<'a>(&'a self, f: &mut impl FnMut(&'a T)) {
                match self {
                    $(Self::$Variant { $($field,)* .. } => {
                        $(visit!(read, f, $field: $kind);)*
                    })*
                }
            }

            pub fn search<E>(&self, f: &mut impl FnMut(&T) -> Result<(), E>) -> Result<(), E> {
                match self {
                    $(Self::$Variant { $($field,)* .. } => {
                        $(try_visit!(search, f, $field: $kind);)*
                    })*
                }
                Ok(())
            }
        }
    };
}

recursions! {
    Expr:
    Name(name: name) keeps(line);
    Int() keeps(value);
    Float() keeps(value);
    Bool() keeps(value);
    Text() keeps(value);
    Unary(operand: boxed) keeps(operator);
    Binary(left: boxed, right: boxed) keeps(operator, line);
    Call(function: boxed, arguments: list) keeps(line);
    MethodCall(receiver: boxed, arguments: list) keeps(method, line);
    Field(record: boxed) keeps(field);
    Index(list: boxed, index: boxed) keeps(line);
    Cast(operand: boxed) keeps(target);
    Range(start: optional, end: optional) keeps(inclusive);
    List(elements: list) keeps();
    Tuple(elements: list) keeps();
    If(condition: boxed, then: boxed, otherwise: optional) keeps();
    Lambda(parameters: names, body: boxed) keeps(line);
    Block(statements: list, result: optional) keeps();
}

recursions! {
    Stmt:
    Let(name: name, value: optional) keeps(annotation, line);
    Assign(target: boxed, value: boxed) keeps(line);
    Evaluate(expr: inline) keeps(line);
    For(name: name, sequence: boxed, body: list) keeps(line);
    Return(value: optional) keeps(line);
}
