//! Simple YAML straight into a type, several times as fast as by serde_yaml.

use serde::de::value::Error;
use serde::de::{self, DeserializeOwned, DeserializeSeed, IntoDeserializer, Visitor};

use super::{Event, Events, Kind, Lines};

/// `None` for a fault, and for whatever only serde_yaml can judge.
pub(crate) fn simple_yaml<T: DeserializeOwned>(text: &str) -> Option<T> {
    let lines = &mut Lines::new(text);
    let first = lines.next().ok()?;
    T::deserialize(Value { first, lines }).ok()
}

struct Value<'l, 't> {
    first: Event<'t>,
    lines: &'l mut Lines<'t>,
}

fn give_up<T>() -> Result<T, Error> {
    Err(de::Error::custom("not simple YAML"))
}

impl Value<'_, '_> {
    /// The next member, key or value of this list or map.
    fn inner<'de, S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        let first = self.lines.next().or_else(|_| give_up())?;
        if first.kind == Kind::End {
            self.first = first;
            return Ok(None);
        }
        let lines = &mut *self.lines;
        seed.deserialize(Value { first, lines }).map(Some)
    }
}

impl<'de> de::Deserializer<'de> for Value<'_, '_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Error> {
        let value = match (self.first.kind, &*self.first.text) {
            (Kind::Map, _) => visitor.visit_map(&mut self)?,
            (Kind::List, _) => visitor.visit_seq(&mut self)?,
            (Kind::Quoted, text) => return visitor.visit_str(text),
            (Kind::Plain, "true") => return visitor.visit_bool(true),
            (Kind::Plain, "false") => return visitor.visit_bool(false),
            (Kind::Plain, "1") => return visitor.visit_u64(1),
            _ => return give_up(),
        };
        // A visitor may stop before the end.
        match self.first.kind {
            Kind::End => Ok(value),
            _ => give_up(),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.first.kind {
            Kind::Plain | Kind::Quoted => visitor.visit_str(&self.first.text),
            _ => give_up(),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_str(visitor)
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.first.kind {
            Kind::Map => self.deserialize_any(visitor),
            _ => give_up(),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.first.kind {
            Kind::Plain => visitor.visit_enum((&*self.first.text).into_deserializer()),
            _ => give_up(),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map ignored_any
    }
}

impl<'de> de::SeqAccess<'de> for Value<'_, '_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.inner(seed)
    }
}

impl<'de> de::MapAccess<'de> for Value<'_, '_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.inner(seed)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        self.inner(seed)?.map_or_else(give_up, Ok)
    }
}

#[test]
fn it_reads_as_serde_yaml_does_or_gives_up() {
    #[derive(Debug, Default, PartialEq, serde::Deserialize)]
    #[serde(deny_unknown_fields, default)]
    struct File {
        version: Option<u32>,
        text: Option<String>,
        on: bool,
        inner: Vec<File>,
    }
    let simple = "version: 1\ntext: 5.10\ninner:\n- {on: true}\n- text: >-\n    a\n    b\n";
    assert!(simple_yaml::<File>(simple).is_some());
    let others = [
        "text: ~",
        "on: 'true'",
        "version: 2",
        "x: 1",
        "on: true\non: true",
        "- 1",
        "inner:",
    ];
    for text in others.into_iter().chain([simple]) {
        if let Some(file) = simple_yaml::<File>(text) {
            assert_eq!(Some(file), serde_yaml::from_str(text).ok(), "{text}");
        }
    }
}
