//! One step that makes several arrays.

use super::tag::Tag;
use super::{Array, Value, View};
use crate::primitives::blocks::{self, Column};

/// What a processor returns to [`Machine::columns`](super::Machine::columns): `K` values, as an array, or as a
/// tuple of up to eight that may differ in type.
#[expect(private_bounds, reason = "sealed")]
pub trait Row<const K: usize>: Value + Split<K, <Self as Row<K>>::Arrays> {
    /// An array for each value, in an array or a tuple of the same shape.
    type Arrays;
}

pub(crate) trait Split<const K: usize, Arrays>: Sized {
    /// `row(0..len)` as columns, made on the pool if they may `spread`.
    fn split(
        tags: [Tag<'_>; K],
        len_and_spread: (usize, bool),
        row: &(impl Fn(usize) -> Self + Sync),
    ) -> Arrays;

    fn visit(arrays: &Arrays, visitor: &mut impl Visitor);
}

/// Is shown arrays of any types.
pub(crate) trait Visitor {
    fn visit<T: Value>(&mut self, array: View<'_, T>);
}

impl<T: Value, const K: usize> Row<K> for [T; K] {
    type Arrays = [Array<T>; K];
}

impl<T: Value, const K: usize> Split<K, [Array<T>; K]> for [T; K] {
    fn split(
        tags: [Tag<'_>; K],
        size: (usize, bool),
        row: &(impl Fn(usize) -> Self + Sync),
    ) -> [Array<T>; K] {
        let mut columns = blocks::transpose(size, row);
        std::array::from_fn(|k| Array::new(tags[k], std::mem::take(&mut columns[k])))
    }

    fn visit(arrays: &[Array<T>; K], visitor: &mut impl Visitor) {
        arrays.iter().for_each(|array| visitor.visit(array.view()));
    }
}

macro_rules! tuple {
    ($len:literal: $($item:ident $k:tt),*) => {
        impl<$($item: Value),*> Row<$len> for ($($item,)*) {
            type Arrays = ($(Array<$item>,)*);
        }

        impl<$($item: Value),*> Split<$len, ($(Array<$item>,)*)> for ($($item,)*) {
            fn split(
                tags: [Tag<'_>; $len],
                size: (usize, bool),
                row: &(impl Fn(usize) -> Self + Sync),
            ) -> ($(Array<$item>,)*) {
                let mut columns = ($(Column::<$item>::new(size.0),)*);
                {
                    let mut blocks = ($(columns.$k.blocks(),)*);
                    blocks::for_each_tile(size, row, || Some(($(blocks.$k.next()?,)*)), |part, rows| {
                        $(part.$k.extend(rows, |row| row.$k.clone());)*
                    });
                }
                ($(Array::new(tags[$k], columns.$k.finish()),)*)
            }

            fn visit(arrays: &($(Array<$item>,)*), visitor: &mut impl Visitor) {
                $(visitor.visit(arrays.$k.view());)*
            }
        }
    };
}
tuple!(2: A 0, B 1);
tuple!(3: A 0, B 1, C 2);
tuple!(4: A 0, B 1, C 2, D 3);
tuple!(5: A 0, B 1, C 2, D 3, E 4);
tuple!(6: A 0, B 1, C 2, D 3, E 4, F 5);
tuple!(7: A 0, B 1, C 2, D 3, E 4, F 5, G 6);
tuple!(8: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);
