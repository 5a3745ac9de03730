//! Messages to the user.

use yew::{AttrValue, Callback};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Info,
    Warning,
    Error,
}

/// A message in the corner of the page. Plain news goes by itself; the rest stays until closed.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub severity: Severity,
    pub text: AttrValue,
    pub action: Option<(AttrValue, Callback<()>)>,
    /// A notice takes the place of an older one on the same topic.
    pub topic: AttrValue,
}

impl Notice {
    pub fn info(text: impl Into<AttrValue>) -> Self {
        let text = text.into();
        Self { severity: Severity::Info, topic: text.clone(), text, action: None }
    }

    pub fn warning(text: impl Into<AttrValue>) -> Self {
        Self { severity: Severity::Warning, ..Self::info(text) }
    }

    pub fn error(text: impl Into<AttrValue>) -> Self {
        Self { severity: Severity::Error, ..Self::info(text) }
    }

    pub fn about(self, topic: &'static str) -> Self {
        Self { topic: topic.into(), ..self }
    }

    /// Adds a button, which also closes the notice.
    pub fn with_action(self, label: impl Into<AttrValue>, action: Callback<()>) -> Self {
        Self { action: Some((label.into(), action)), ..self }
    }
}
