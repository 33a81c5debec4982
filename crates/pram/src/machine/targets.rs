//! One step that writes to several arrays, or to parts of them.

use super::{Array, Value, View, ViewMut};

/// What [`Machine::update`](super::Machine::update) writes to, where `W` is what one processor writes.
///
/// | the targets | `W` |
/// | --- | --- |
/// | `&mut` an [`Array`] or a [`ViewMut`] | `(cell, value)` pairs, as an `Option`, an array or any iterator |
/// | a tuple of up to eight targets | a tuple, with the writes to each |
/// | a `Vec` of targets | a `Vec`, with the writes to each |
#[expect(private_bounds, reason = "sealed")]
pub trait Targets<W>: Addressed<W> {}

impl<W, G: Addressed<W>> Targets<W> for G {}

/// How a machine holds a step's writes to one array, until all its processors have read.
pub(crate) trait Post {
    type Bag<T: Value>: Send;

    fn bag<T: Value>(&self, cells: usize) -> Self::Bag<T>;

    fn put<T: Value>(bag: &mut Self::Bag<T>, processor: usize, cell: usize, value: T);

    /// The bags come in the order of their processors.
    #[track_caller]
    fn deliver<T: Value>(&mut self, bags: Vec<Self::Bag<T>>, target: ViewMut<'_, T>);
}

pub(crate) trait Addressed<W>: Sync {
    type Bags<P: Post>: Send;

    fn bags<P: Post>(&self, post: &P) -> Self::Bags<P>;

    /// Returns the number of writes.
    fn put<P: Post>(bags: &mut Self::Bags<P>, processor: usize, writes: W) -> usize;

    #[track_caller]
    fn deliver<P: Post>(&mut self, bags: Vec<Self::Bags<P>>, post: &mut P);
}

macro_rules! single {
    ($target:ty) => {
        impl<T: Value, W: IntoIterator<Item = (usize, T)>> Addressed<W> for &mut $target {
            type Bags<P: Post> = P::Bag<T>;

            fn bags<P: Post>(&self, post: &P) -> P::Bag<T> {
                post.bag(self.len())
            }

            #[inline(always)]
            fn put<P: Post>(bag: &mut P::Bag<T>, processor: usize, writes: W) -> usize {
                writes.into_iter().fold(0, |count, (cell, value)| {
                    P::put(bag, processor, cell, value);
                    count + 1
                })
            }

            fn deliver<P: Post>(&mut self, bags: Vec<P::Bag<T>>, post: &mut P) {
                post.deliver(bags, self.view_mut());
            }
        }

        /// So that a step can read its target.
        impl<'a, T> From<&'a &mut $target> for View<'a, T> {
            #[inline(always)]
            fn from(target: &'a &mut $target) -> Self {
                target.view()
            }
        }
    };
}
single!(Array<T>);
single!(ViewMut<'_, T>);

impl<W, G: Addressed<W>> Addressed<Vec<W>> for Vec<G> {
    type Bags<P: Post> = Vec<G::Bags<P>>;

    fn bags<P: Post>(&self, post: &P) -> Self::Bags<P> {
        self.iter().map(|target| target.bags(post)).collect()
    }

    fn put<P: Post>(bags: &mut Self::Bags<P>, processor: usize, writes: Vec<W>) -> usize {
        assert_eq!(writes.len(), bags.len(), "a processor returns one list of writes for each target");
        bags.iter_mut().zip(writes).map(|(bags, writes)| G::put::<P>(bags, processor, writes)).sum()
    }

    fn deliver<P: Post>(&mut self, bags: Vec<Self::Bags<P>>, post: &mut P) {
        let mut blocks: Vec<_> = bags.into_iter().map(Vec::into_iter).collect();
        for target in self {
            target.deliver(blocks.iter_mut().filter_map(Iterator::next).collect(), post);
        }
    }
}

macro_rules! tuple {
    ($($target:ident $writes:ident $k:tt),*) => {
        impl<$($writes, $target: Addressed<$writes>),*> Addressed<($($writes,)*)> for ($($target,)*) {
            type Bags<P: Post> = ($($target::Bags<P>,)*);

            fn bags<P: Post>(&self, post: &P) -> Self::Bags<P> {
                ($(self.$k.bags(post),)*)
            }

            #[inline(always)]
            fn put<P: Post>(bags: &mut Self::Bags<P>, processor: usize, writes: ($($writes,)*)) -> usize {
                0 $(+ $target::put::<P>(&mut bags.$k, processor, writes.$k))*
            }

            fn deliver<P: Post>(&mut self, bags: Vec<Self::Bags<P>>, post: &mut P) {
                let bags: ($(Vec<$target::Bags<P>>,)*) = bags.into_iter().collect();
                $(self.$k.deliver(bags.$k, post);)*
            }
        }
    };
}
tuple!(A WA 0, B WB 1);
tuple!(A WA 0, B WB 1, C WC 2);
tuple!(A WA 0, B WB 1, C WC 2, D WD 3);
tuple!(A WA 0, B WB 1, C WC 2, D WD 3, E WE 4);
tuple!(A WA 0, B WB 1, C WC 2, D WD 3, E WE 4, F WF 5);
tuple!(A WA 0, B WB 1, C WC 2, D WD 3, E WE 4, F WF 5, G WG 6);
tuple!(A WA 0, B WB 1, C WC 2, D WD 3, E WE 4, F WF 5, G WG 6, H WH 7);
