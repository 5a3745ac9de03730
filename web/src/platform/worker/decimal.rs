//! A count as a decimal string, for `#[serde(with = ..)]`.

use serde::{Deserialize, Deserializer, Serializer, de::Error};
use skipalign_core::BigUint;

pub fn serialize<S: Serializer>(count: &BigUint, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(count)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<BigUint, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
}

/// The same for a list of counts.
pub mod each {
    use super::{BigUint, Deserialize, Deserializer, Error, Serializer};

    pub fn serialize<S: Serializer>(counts: &[BigUint], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(counts.iter().map(BigUint::to_string))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<BigUint>, D::Error> {
        let counts = Vec::<String>::deserialize(from)?;
        counts.iter().map(|count| count.parse().map_err(D::Error::custom)).collect()
    }
}
