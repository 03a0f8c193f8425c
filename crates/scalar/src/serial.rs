//! The feature `serde`: a scalar is its text, and a symbol its name.

use crate::{Scalar, Symbol};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

impl Serialize for Scalar {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.is_computed() {
            let advice = "round it with approx";
            return Err(serde::ser::Error::custom(format!("{self} has no exact text: {advice}")));
        }
        // Any other name would read back as another formula, or as none.
        let reads_back = |symbol: &Symbol| {
            symbol.name().parse::<Self>().is_ok_and(|x| x.to_symbol().as_ref() == Some(symbol))
        };
        match self.symbols().iter().find(|symbol| !reads_back(symbol)) {
            Some(symbol) => {
                Err(serde::ser::Error::custom(format!("`{symbol}` is no name in a formula")))
            }
            None => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(|name| Self::new(&name))
    }
}
