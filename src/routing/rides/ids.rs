//! Positions in the flat lists of the searches. Each list has its own type of position, so that
//! one cannot be looked up in another list.

/// A position in [`Places`](crate::routing::streets::places::Places), which numbers them plainly.
pub type Place = u32;

/// A position in [`LineIndex::calls`](super::lines::LineIndex::calls).
pub type CallNumber = u32;

pub trait Id: Copy + Ord {
    fn new(index: usize) -> Self;

    fn index(self) -> usize;

    /// The position that the next item pushed on `list` will have.
    #[inline]
    fn next_in<T>(list: &[T]) -> Self {
        Self::new(list.len())
    }
}

impl Id for Place {
    #[inline]
    fn new(index: usize) -> Self {
        index as Self
    }

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

/// Declares the type of the positions in one list of a struct, and lets it index that struct.
macro_rules! position_in {
    ($name:ident, $owner:ident . $list:ident, $item:ty) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $crate::routing::rides::ids::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$name> for $owner {
            type Output = $item;

            #[inline]
            fn index(&self, id: $name) -> &$item {
                &self.$list[id.0 as usize]
            }
        }
    };
}

pub(super) use position_in;
