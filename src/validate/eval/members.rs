//! The members of an aggregate, with a hash index once they are many and often searched.

use std::cell::{Cell, OnceCell};
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::datum::Datum;
use super::meter::{Eval, Meter};

/// Up to this many members are scanned, and are not worth keeping between evaluations.
pub(super) const FEW: usize = 24;
/// An index pays only after this many searches.
const SCANS_BEFORE_INDEX: u8 = 3;

#[derive(Default)]
pub(in crate::validate) struct Members<'a> {
    items: Vec<Datum<'a>>,
    depth: u16,
    /// How many members are `?`.
    gaps: u32,
    /// Known to hold no member twice.
    pub is_distinct: bool,
    /// From TYPEOF or ROLESOF: a string matches whatever schema it names.
    pub are_names: bool,
    /// The machine keeps it to the end, so that its address identifies it.
    pub is_kept: bool,
    scans: Cell<u8>,
    index: OnceCell<Box<Index>>,
}

/// Chains the positions that share a fingerprint.
#[derive(Default)]
struct Index {
    last: FxHashMap<u64, u32>,
    previous: Vec<Option<u32>>,
}

impl Index {
    fn push(&mut self, fingerprint: u64) {
        let position = self.previous.len() as u32;
        self.previous.push(self.last.insert(fingerprint, position));
    }
}

impl<'a> Deref for Members<'a> {
    type Target = [Datum<'a>];

    fn deref(&self) -> &[Datum<'a>] {
        &self.items
    }
}

impl Clone for Members<'_> {
    fn clone(&self) -> Self {
        let mut items = Vec::with_capacity(self.items.len() + 1);
        items.extend_from_slice(&self.items);
        Self {
            items,
            is_kept: false,
            scans: Cell::new(0),
            index: OnceCell::new(),
            ..*self
        }
    }
}

impl<'a> Members<'a> {
    pub fn new(items: Vec<Datum<'a>>) -> Eval<Self> {
        let mut members = Self::default();
        items.iter().try_for_each(|item| members.note(item))?;
        Ok(Self { items, ..members })
    }

    /// For strings or instances.
    pub fn flat(items: Vec<Datum<'a>>, is_distinct: bool) -> Self {
        Self {
            items,
            is_distinct,
            ..Self::default()
        }
    }

    /// Copies the members first if they are shared.
    pub fn edit<'m>(this: &'m mut Rc<Self>, meter: &mut Meter) -> Eval<&'m mut Self> {
        if Rc::strong_count(this) > 1 {
            meter.spend(this.len())?;
        }
        Ok(Rc::make_mut(this))
    }

    pub fn depth(&self) -> u16 {
        self.depth.max(1)
    }

    pub fn has_gaps(&self) -> bool {
        self.gaps > 0
    }

    #[inline]
    fn note(&mut self, item: &Datum) -> Eval<()> {
        self.depth = self.depth.max(item.depth_of_holder()?);
        self.gaps += u32::from(!item.exists());
        Ok(())
    }

    pub fn push(&mut self, item: Datum<'a>, meter: &mut Meter) -> Eval<()> {
        meter.spend(1)?;
        meter.allow_size(self.items.len())?;
        self.note(&item)?;
        if let Some(index) = self.index.get_mut() {
            index.push(item.fingerprint(meter)?);
        }
        self.items.push(item);
        self.is_distinct = false;
        Ok(())
    }

    /// Adds `item` unless it is there.
    pub fn include(&mut self, item: &Datum<'a>, meter: &mut Meter) -> Eval<()> {
        if !self.contains(item, meter)? {
            let was_distinct = self.is_distinct || self.is_empty();
            self.push(item.clone(), meter)?;
            self.is_distinct = was_distinct;
        }
        Ok(())
    }

    pub fn insert(&mut self, position: usize, item: Datum<'a>, meter: &mut Meter) -> Eval<()> {
        meter.spend((self.len() - position) / 16)?;
        self.push(item, meter)?;
        self.index.take();
        self.items[position..].rotate_right(1);
        Ok(())
    }

    pub fn remove(&mut self, position: usize, meter: &mut Meter) -> Eval<()> {
        meter.spend((self.len() - position) / 16)?;
        self.index.take();
        self.gaps -= u32::from(!self.items.remove(position).exists());
        Ok(())
    }

    pub fn take(&mut self, position: usize) -> Datum<'a> {
        self.index.take();
        self.is_distinct = false;
        self.gaps -= u32::from(!self.items[position].exists());
        std::mem::take(&mut self.items[position])
    }

    /// Fills the place that `take` left.
    pub fn put(&mut self, position: usize, item: Datum<'a>) -> Eval<()> {
        self.note(&item)?;
        self.items[position] = item;
        Ok(())
    }

    pub fn contains(&self, item: &Datum<'a>, meter: &mut Meter) -> Eval<bool> {
        Ok(self.count(item, 1, meter)? > 0)
    }

    /// How often `item` occurs, counted no further than `enough`.
    pub fn count(&self, item: &Datum<'a>, enough: usize, meter: &mut Meter) -> Eval<usize> {
        let mut count = 0;
        if let Some(index) = self.index(meter)? {
            let mut next = index.last.get(&item.fingerprint(meter)?).copied();
            while let Some(position) = next.filter(|_| count < enough) {
                meter.spend(1)?;
                count += usize::from(self.items[position as usize].is_same(item, meter)?);
                next = index.previous[position as usize];
            }
            return Ok(count);
        }
        meter.spend(self.len() / 4)?;
        for member in &self.items {
            if count == enough {
                break;
            }
            count += usize::from(member.is_same(item, meter)?);
        }
        Ok(count)
    }

    fn index(&self, meter: &mut Meter) -> Eval<Option<&Index>> {
        if self.len() > FEW && self.index.get().is_none() {
            if self.scans.get() < SCANS_BEFORE_INDEX {
                self.scans.set(self.scans.get() + 1);
                return Ok(None);
            }
            meter.spend(self.len())?;
            let mut index = Box::<Index>::default();
            for item in &self.items {
                index.push(item.fingerprint(meter)?);
            }
            return Ok(Some(self.index.get_or_init(|| index)));
        }
        Ok(self.index.get().map(|index| &**index))
    }

    /// The members without repetitions.
    pub fn distinct(this: Rc<Self>, meter: &mut Meter) -> Eval<Rc<Self>> {
        if this.is_distinct || this.len() < 2 {
            return Ok(this);
        }
        let mut distinct = Self {
            are_names: this.are_names,
            ..Self::default()
        };
        for item in this.iter() {
            distinct.include(item, meter)?;
        }
        Ok(Rc::new(distinct))
    }

    /// The members that `other` has too, or with `shared` false the rest. Repetitions are paired
    /// one to one.
    pub fn matched(&self, other: &Self, shared: bool, meter: &mut Meter) -> Eval<Self> {
        let (mut paired, mut rest) = (Self::default(), Self::default());
        meter.spend(self.len())?;
        for item in self.iter() {
            let used = match self.is_distinct {
                true => 0,
                false => paired.count(item, usize::MAX, meter)?,
            };
            if other.count(item, used + 1, meter)? > used {
                paired.push(item.clone(), meter)?;
            } else if !shared {
                rest.push(item.clone(), meter)?;
            }
        }
        Ok(Self {
            is_distinct: self.is_distinct,
            are_names: self.are_names,
            ..if shared { paired } else { rest }
        })
    }

    pub fn is_subset(&self, other: &Self, meter: &mut Meter) -> Eval<bool> {
        Ok(self.len() <= other.len() && self.matched(other, true, meter)?.len() == self.len())
    }

    pub fn is_same(&self, other: &Self, ordered: bool, meter: &mut Meter) -> Eval<bool> {
        if self.len() != other.len() {
            return Ok(false);
        }
        if std::ptr::eq(self, other) && !self.has_gaps() {
            return Ok(true);
        }
        if !ordered {
            return self.is_subset(other, meter);
        }
        meter.spend(self.len())?;
        for (left, right) in self.iter().zip(other.iter()) {
            if !left.is_same(right, meter)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
