//! One tab's dealings with links and storage, and what the user is told of them.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use gloo::events::EventListener;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use yew::{Callback, functional::UseForceUpdateHandle};

use super::{
    file,
    form::Form,
    link::Link,
    session::{PendingLog, Place, Session},
    storage::{Refusal, logs, records},
};
use crate::{
    features::learn::own_work,
    work::state::{Action, Edit, Notice, Store},
};

pub struct Tab {
    store: RefCell<Store>,
    redraw: UseForceUpdateHandle,
    /// Opens the list of earlier work.
    pub list: Callback<()>,
    session: RefCell<Session>,
    is_ready: Cell<bool>,
    logs_in_flight: Cell<usize>,
    /// What the user has been told, who need not hear it at each keystroke.
    refusal: Cell<Option<Refusal>>,
}

impl Tab {
    pub fn new(store: Store, redraw: UseForceUpdateHandle, list: Callback<()>) -> Self {
        Self {
            store: RefCell::new(store),
            redraw,
            list,
            session: RefCell::default(),
            is_ready: Cell::new(false),
            logs_in_flight: Cell::new(0),
            refusal: Cell::new(None),
        }
    }

    /// Takes the newest handle, since an old one holds on to every state that it has read.
    pub fn follow(&self, store: Store) {
        self.store.replace(store);
    }

    pub fn is_ready(&self) -> bool {
        self.is_ready.get()
    }

    pub fn is_storing(&self) -> bool {
        self.logs_in_flight.get() > 0 || self.session.borrow().kept != *own_work(&self.store())
    }

    /// The key of the record that is shown.
    pub fn record(&self) -> Option<String> {
        self.session.borrow().place.key().map(String::from)
    }

    fn store(&self) -> Store {
        self.store.borrow().clone()
    }

    fn notify(&self, notice: Notice) {
        self.store().dispatch(Action::Notify(notice));
    }

    pub fn listen(self: &Rc<Self>) -> [EventListener; 4] {
        let on = |name: &'static str, act: fn(&Rc<Self>)| {
            let tab = self.clone();
            EventListener::new(&gloo::utils::window(), name, move |_| act(&tab))
        };
        [
            on("hashchange", |tab| _ = tab.open_link()),
            on("storage", |tab| tab.redraw.force_update()),
            on("pagehide", |tab| {
                // The last keystroke may not have been drawn yet, and so not stored.
                tab.keep();
                tab.session.borrow().place.hand_over();
            }),
            // A page that comes back from the browser's history still knows its place.
            on("pageshow", |tab| _ = tab.is_ready.get().then(Place::take_over)),
        ]
    }

    pub async fn start(&self) {
        let place = Place::take_over();
        let records = records::all().unwrap_or_else(|refusal| {
            self.report(refusal);
            vec![]
        });
        if let Some(cause) = records.iter().find_map(|record| record.form.as_ref().err()) {
            let notice = Notice::warning(format!("Some stored work cannot be read: {cause}."));
            self.notify(notice.with_action("Show", self.list.clone()));
        }
        if !self.open_link() {
            let mut readable =
                records.iter().filter_map(|it| Some((&it.key, it.form.as_ref().ok()?)));
            if let Some((_, form)) = readable.clone().find(|(key, _)| place.key() == Some(key)) {
                // Another reload may come while the log is being read.
                self.session.borrow_mut().place = place.clone();
                self.resume(place, form.clone()).await;
            } else if let Some((key, form)) = readable.next() {
                self.resume(Place::Shown(key.clone()), form.clone()).await;
            }
        }
        self.is_ready.set(true);
        self.redraw.force_update();
    }

    /// Turns to other work, which is stored elsewhere or not at all.
    fn turn_to(&self, session: Session) {
        let document = session.kept.clone();
        self.session.replace(session);
        self.store().dispatch(if self.is_ready.get() {
            Action::Edit(Edit::Document(document))
        } else {
            Action::Restore(document)
        });
        self.redraw.force_update();
    }

    async fn resume(&self, place: Place, form: Form) {
        let (session, loss) = Session::resume(place, form).await;
        self.turn_to(session);
        if let Some(loss) = loss {
            self.notify(Notice::warning(loss));
        }
    }

    pub fn open_earlier(self: &Rc<Self>, key: String) {
        let Some(Ok(form)) = records::read(&key).map(|record| record.form) else { return };
        let tab = self.clone();
        forget_link();
        spawn_local(async move { tab.resume(Place::Shown(key), form).await });
    }

    /// Says whether the address holds a link that opened.
    fn open_link(&self) -> bool {
        let fragment = gloo::utils::window().location().hash().unwrap_or_default();
        let link = match Link::from_fragment(&fragment) {
            None => return false,
            Some(Ok(link)) => link,
            Some(Err(cause)) => {
                self.notify(Notice::error(format!("The link cannot be opened: {cause}.")));
                return false;
            }
        };
        self.turn_to(Session { kept: link.document.clone(), ..Session::default() });
        let store = self.store();
        for change in link.selection(&store.inputs) {
            store.dispatch(Action::Select(change));
        }
        if records::keys().is_ok_and(|keys| !keys.is_empty()) {
            let notice = Notice::info("This is shared work. Your own is kept.");
            self.notify(notice.with_action("Show my work", self.list.clone()));
        }
        true
    }

    pub fn keep(self: &Rc<Self>) {
        let document = own_work(&self.store()).clone();
        if !self.is_ready.get() || self.session.borrow().kept == document {
            return;
        }
        forget_link();
        let kept = self.session.borrow_mut().keep(&document);
        match kept {
            Ok(pending) => {
                self.refusal.set(None);
                if let Some(log) = pending {
                    self.keep_log(log);
                }
            }
            Err(refusal) => self.report(refusal),
        }
        self.redraw.force_update();
    }

    fn keep_log(self: &Rc<Self>, log: PendingLog) {
        let tab = self.clone();
        tab.logs_in_flight.update(|count| count + 1);
        spawn_local(async move {
            if let Err(refusal) = logs::write(&log.key, &log.json).await {
                tab.warn("The log", refusal);
            }
            tab.logs_in_flight.update(|count| count - 1);
            tab.redraw.force_update();
        });
    }

    fn report(&self, refusal: Refusal) {
        if self.refusal.replace(Some(refusal)) != Some(refusal) {
            self.warn("Your work", refusal);
        }
    }

    fn warn(&self, what: &str, refusal: Refusal) {
        let store = self.store();
        let notice =
            Notice::warning(format!("{what} will not survive a reload: {}.", refusal.cause()));
        self.notify(
            notice.with_action("Save as a file", (move |()| file::save(&store.document)).into()),
        );
    }
}

/// Takes a link out of the address, which a reload would open in place of the newer work.
fn forget_link() {
    let window = gloo::utils::window();
    let address = window.location().href().unwrap_or_default();
    if let (Some((page, _)), Ok(history)) = (address.split_once('#'), window.history()) {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(page));
    }
}
