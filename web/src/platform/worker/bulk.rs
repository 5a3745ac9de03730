//! Bulk data in a message, for `#[serde(with = "bulk")]`.
//!
//! A plain field becomes one JavaScript value for each number or string in it, and each is copied
//! on the way. A bulk field becomes a few typed arrays, whose memory is handed over.

use js_sys::{Array, BigUint64Array, Reflect, Uint8Array, Uint32Array};
use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{DeserializeOwned, Error},
};
use serde_wasm_bindgen::preserve;
use skipalign_core::{EventLog, Variant};
use wasm_bindgen::JsCast;

thread_local! {
    /// The buffers of the message that is being serialised.
    static BUFFERS: Array = Array::new();
}

pub(super) fn take_buffers() -> Array {
    BUFFERS.with(|buffers| {
        let taken = Array::from(buffers);
        buffers.set_length(0);
        taken
    })
}

pub trait Bulk: Sized {
    type Packed: Serialize + DeserializeOwned;

    fn pack(&self) -> Self::Packed;
    /// `None` if the arrays do not belong together.
    fn unpack(packed: Self::Packed) -> Option<Self>;
}

pub fn serialize<T: Bulk, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.pack().serialize(serializer)
}

pub fn deserialize<'de, T: Bulk, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::unpack(T::Packed::deserialize(deserializer)?)
        .ok_or_else(|| D::Error::custom("the arrays of a message do not belong together"))
}

/// A typed array whose buffer goes with the message.
pub struct Transferred<A>(A);

impl<A: JsCast> Serialize for Transferred<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Ok(buffer) = Reflect::get(self.0.as_ref(), &"buffer".into()) {
            BUFFERS.with(|buffers| buffers.push(&buffer));
        }
        preserve::serialize(&self.0, serializer)
    }
}

impl<'de, A: JsCast> Deserialize<'de> for Transferred<A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        preserve::deserialize(deserializer).map(Self)
    }
}

macro_rules! typed_array {
    ($number:ty, $array:ty) => {
        impl Bulk for Vec<$number> {
            type Packed = Transferred<$array>;

            fn pack(&self) -> Self::Packed {
                Transferred(<$array>::from(&self[..]))
            }

            fn unpack(packed: Self::Packed) -> Option<Self> {
                Some(packed.0.to_vec())
            }
        }
    };
}

typed_array!(u8, Uint8Array);
typed_array!(u32, Uint32Array);
typed_array!(u64, BigUint64Array);

/// Lists laid end to end.
#[derive(Serialize, Deserialize)]
#[serde(bound = "Vec<T>: Bulk")]
pub struct Joined<T> {
    #[serde(with = "self")]
    items: Vec<T>,
    #[serde(with = "self")]
    lengths: Vec<u32>,
}

impl<T: Clone> Joined<T> {
    fn of<'a>(lists: impl Iterator<Item = &'a [T]>) -> Self
    where
        T: 'a,
    {
        let mut joined = Self { items: vec![], lengths: vec![] };
        for list in lists {
            joined.items.extend_from_slice(list);
            joined.lengths.push(list.len() as u32);
        }
        joined
    }

    fn lists(&self) -> impl Iterator<Item = Option<&[T]>> {
        let mut rest = &self.items[..];
        self.lengths.iter().map(move |&length| rest.split_off(..length as usize))
    }
}

impl Bulk for Vec<String> {
    type Packed = Joined<u8>;

    fn pack(&self) -> Self::Packed {
        Joined::of(self.iter().map(String::as_bytes))
    }

    fn unpack(packed: Self::Packed) -> Option<Self> {
        packed.lists().map(|bytes| String::from_utf8(bytes?.to_vec()).ok()).collect()
    }
}

#[derive(Serialize, Deserialize)]
pub struct PackedVariants {
    events: Joined<u32>,
    #[serde(with = "self")]
    cases: Vec<u64>,
    case_ids: Joined<String>,
}

impl Bulk for Vec<Variant> {
    type Packed = PackedVariants;

    fn pack(&self) -> Self::Packed {
        PackedVariants {
            events: Joined::of(self.iter().map(|variant| &variant.events[..])),
            cases: self.iter().map(|variant| variant.cases).collect(),
            case_ids: Joined::of(self.iter().map(|variant| &variant.case_ids[..])),
        }
    }

    fn unpack(packed: Self::Packed) -> Option<Self> {
        let parts = packed.events.lists().zip(&packed.cases).zip(packed.case_ids.lists());
        parts
            .map(|((events, &cases), case_ids)| {
                Some(Variant { events: events?.to_vec(), cases, case_ids: case_ids?.to_vec() })
            })
            .collect()
    }
}

impl Bulk for EventLog {
    type Packed = (Joined<u8>, PackedVariants);

    fn pack(&self) -> Self::Packed {
        (self.activities.pack(), self.variants.pack())
    }

    fn unpack((activities, variants): Self::Packed) -> Option<Self> {
        Some(Self { activities: Bulk::unpack(activities)?, variants: Bulk::unpack(variants)? })
    }
}

#[cfg(test)]
mod tests {
    use skipalign_core::LogBuilder;

    use super::*;

    #[test]
    fn a_log_is_the_same_after_packing() {
        let mut builder = LogBuilder::default();
        let [first, second] = ["Prüfung", ""].map(|label| builder.activity(label));
        builder.add_case(&[], "שלום".into());
        builder.add_case(&[first, second, first], "1".into());
        builder.add_case(&[first, second, first], "2".into());
        let log = builder.finish();
        assert_eq!(EventLog::unpack(log.pack()), Some(log));
    }
}
