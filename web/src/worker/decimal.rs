//! A count as a decimal string, for `#[serde(with = ..)]`.

use serde::{Deserialize, Deserializer, Serializer, de::Error};
use skipalign_core::BigUint;

pub fn serialize<S: Serializer>(count: &BigUint, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(count)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<BigUint, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
}
