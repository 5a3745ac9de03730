//! A small XML document in memory. It is flat, so nesting costs no stack, and it knows no
//! namespaces and no entities but the five of XML itself.

use std::ops::Range;

use hashbrown::HashMap;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::text::{TextError, cited};

const MAX_ELEMENTS: usize = 1_000_000;

struct Node {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<usize>,
    tag: Range<usize>,
}

pub(super) struct Document<'a> {
    source: &'a str,
    nodes: Vec<Node>,
}

/// The name of the first element. The text may be cut off after it.
pub(super) fn root_name(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().into_inner().into());
            }
            Event::Text(text) if !text.trim().is_empty() => return None,
            Event::Eof => return None,
            _ => {}
        }
    }
}

impl<'a> Document<'a> {
    pub fn parse(source: &'a str) -> Result<Self, TextError> {
        let mut document = Self { source, nodes: vec![] };
        let mut reader = Reader::from_str(source);
        let mut open = vec![];
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|error| {
                let at = reader.error_position() as usize;
                TextError::new(source, at..at, format!("the XML is broken: {error}"))
            })?;
            if event == Event::Eof {
                break;
            }
            let span = start..reader.buffer_position() as usize;
            document
                .add(&event, span.clone(), &mut open)
                .map_err(|message| TextError::new(source, span, message))?;
        }
        let message = match open.last() {
            Some(&node) => format!("the file ends inside {}", cited(&document.nodes[node].name)),
            None if document.nodes.is_empty() => "the file holds no XML element".into(),
            None => return Ok(document),
        };
        Err(TextError::new(source, source.len()..source.len(), message))
    }

    fn add(
        &mut self,
        event: &Event,
        span: Range<usize>,
        open: &mut Vec<usize>,
    ) -> Result<(), String> {
        let parent = open.last().copied();
        match (event, parent) {
            (Event::Start(tag) | Event::Empty(tag), _) => {
                let index = self.nodes.len();
                if index == MAX_ELEMENTS {
                    return Err(format!(
                        "the file has more than the limit of {index} XML elements"
                    ));
                }
                match parent {
                    Some(parent) => self.nodes[parent].children.push(index),
                    None if index > 0 => return Err("a second document starts here".into()),
                    None => {}
                }
                self.nodes
                    .push(Node::new(tag, span).map_err(|e| format!("the XML is broken: {e}"))?);
                if matches!(event, Event::Start(_)) {
                    open.push(index);
                }
            }
            (Event::End(_), _) => drop(open.pop()),
            (Event::Text(text), Some(node)) => self.nodes[node].text += &text.xml10_content(),
            (Event::CData(text), Some(node)) => self.nodes[node].text += &text.xml10_content(),
            (Event::GeneralRef(entity), Some(node)) => self.nodes[node].text.push(resolve(entity)?),
            _ => {}
        }
        Ok(())
    }

    pub fn root(&self) -> Element<'_> {
        Element { document: self, node: &self.nodes[0] }
    }
}

impl Node {
    fn new(start: &BytesStart, tag: Range<usize>) -> Result<Self, quick_xml::Error> {
        let mut attributes = vec![];
        for attribute in start.attributes() {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            attributes.push((attribute.key.into_inner().into(), value.into_owned()));
        }
        let name = start.local_name().into_inner().into();
        Ok(Self { name, attributes, text: String::new(), children: vec![], tag })
    }
}

fn resolve(entity: &BytesRef) -> Result<char, String> {
    let predefined = || resolve_xml_entity(entity)?.chars().next();
    let known = entity.resolve_char_ref().ok().flatten().or_else(predefined);
    known.ok_or_else(|| format!("the entity {} is not one of XML's own", cited(entity)))
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    document: &'a Document<'a>,
    node: &'a Node,
}

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        &self.node.name
    }

    pub fn text(self) -> &'a str {
        self.node.text.trim()
    }

    pub fn attribute(self, key: &str) -> Option<&'a str> {
        self.node.attributes.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    /// A boolean attribute, in either of XML Schema's spellings.
    pub fn flag(self, key: &str) -> Option<bool> {
        self.attribute(key)
            .map(|value| value.trim() == "1" || value.trim().eq_ignore_ascii_case("true"))
    }

    pub fn required(self, key: &str) -> Result<&'a str, TextError> {
        let missing = || self.error(format!("this {} has no {key}", cited(self.name())));
        self.attribute(key).ok_or_else(missing)
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> {
        let nodes = &self.document.nodes;
        self.node.children.iter().map(move |&child| Self { node: &nodes[child], ..self })
    }

    pub fn children_named(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name() == name)
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.children_named(name).next()
    }

    pub fn error(self, message: impl Into<String>) -> TextError {
        TextError::new(self.document.source, self.node.tag.clone(), message)
    }
}

/// Values by the `id` of their element.
pub(super) struct ById<'a, T>(HashMap<&'a str, T>);

impl<'a, T: Copy> ById<'a, T> {
    pub fn new() -> Self {
        Self(HashMap::new())
    }

    pub fn insert(&mut self, element: Element<'a>, value: T) -> Result<(), TextError> {
        let id = element.required("id")?;
        match self.0.insert(id, value) {
            Some(_) => Err(element.error(format!("the id {} is used twice", cited(id)))),
            None => Ok(()),
        }
    }

    /// The value under an element's own id.
    pub fn get(&self, element: Element) -> Option<T> {
        self.by_id(element.attribute("id")?)
    }

    pub fn by_id(&self, id: &str) -> Option<T> {
        self.0.get(id).copied()
    }

    /// The value of the element that an attribute refers to.
    pub fn referred(&self, element: Element, key: &str) -> Result<T, TextError> {
        let id = element.required(key)?;
        let unknown = || element.error(format!("the {key} {} names no node", cited(id)));
        self.0.get(id).copied().ok_or_else(unknown)
    }
}

/// A reference may name a namespace before the id.
pub(super) fn unprefixed(reference: &str) -> &str {
    reference.rsplit(':').next().unwrap_or(reference)
}

/// A text as the content of an element or of an attribute in double quotes.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\t' => out.push_str("&#9;"),
            '\n' => out.push_str("&#10;"),
            '\r' => out.push_str("&#13;"),
            // XML 1.0 cannot hold these in any form.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => out.push(char::REPLACEMENT_CHARACTER),
            _ => out.push(c),
        }
    }
    out
}
