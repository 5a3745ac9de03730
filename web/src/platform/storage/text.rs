//! Text under a key, which the browser has at once, so that no keystroke is lost to a reload.

use web_sys::Storage;

use super::Refusal;

#[derive(Clone, Copy)]
pub enum Shelf {
    /// `localStorage`: for every tab, and for later visits.
    Shared,
    /// `sessionStorage`: for this tab, across reloads.
    ThisTab,
}

impl Shelf {
    fn storage(self) -> Result<Storage, Refusal> {
        let window = gloo::utils::window();
        let storage = match self {
            Self::Shared => window.local_storage(),
            Self::ThisTab => window.session_storage(),
        };
        storage?.ok_or(Refusal::Blocked)
    }

    pub fn keys(self) -> Result<Vec<String>, Refusal> {
        let storage = self.storage()?;
        Ok((0..storage.length()?).filter_map(|index| storage.key(index).ok()?).collect())
    }

    pub fn read(self, key: &str) -> Option<String> {
        self.storage().ok()?.get_item(key).ok()?
    }

    pub fn write(self, key: &str, text: &str) -> Result<(), Refusal> {
        Ok(self.storage()?.set_item(key, text)?)
    }

    pub fn delete(self, key: &str) {
        let _ = self.storage().map(|storage| storage.remove_item(key));
    }
}
