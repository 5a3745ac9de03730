//! One page's dealings with links and storage: what it opens, and when it stores.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use gloo::events::EventListener;
use wasm_bindgen_futures::spawn_local;
use yew::{Callback, functional::UseForceUpdateHandle};

use super::{
    form::StoredForm,
    ledger::{Ledger, Place},
    link::{self, Link, Purpose},
    logs, records,
    reload::Note,
    shown::Shown,
    writer::Writer,
};
use crate::{
    platform::browser,
    work::state::{Action, Document, Edit, Notice, Show, Store},
};

pub struct Visit {
    store: RefCell<Store>,
    pub(super) redraw: UseForceUpdateHandle,
    /// Opens or closes the list of earlier work.
    pub list: Callback<bool>,
    pub(super) ledger: RefCell<Ledger>,
    pub(super) writer: Writer,
    is_ready: Cell<bool>,
    /// Whether a link, a record or the work from before a reload has been opened.
    has_opened: Cell<bool>,
}

impl Visit {
    pub fn new(store: Store, redraw: UseForceUpdateHandle, list: Callback<bool>) -> Self {
        Self {
            store: RefCell::new(store),
            redraw,
            list,
            ledger: RefCell::default(),
            writer: Writer::default(),
            is_ready: Cell::new(false),
            has_opened: Cell::new(false),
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
        self.writer.is_busy() || !self.ledger.borrow().has_seen(&self.store().document)
    }

    /// The key of the record that holds the open work.
    pub fn open_record(&self) -> Option<String> {
        self.ledger.borrow().place.open.clone()
    }

    pub(super) fn store(&self) -> Store {
        self.store.borrow().clone()
    }

    pub(super) fn notify(&self, notice: Notice) {
        self.store().dispatch(Action::Notify(notice));
    }

    pub fn listen(self: &Rc<Self>) -> [EventListener; 4] {
        let on = |name: &'static str, act: fn(&Rc<Self>)| {
            let visit = self.clone();
            EventListener::new(&gloo::utils::window(), name, move |_| act(&visit))
        };
        [
            on("hashchange", |visit| _ = visit.open_link()),
            // Another tab may have added a record, or made room.
            on("storage", Self::write_out),
            on("pagehide", Self::leave_note),
            // A page that comes back from the browser's history still knows its place.
            on("pageshow", |visit| _ = visit.is_ready().then(Note::remove)),
        ]
    }

    /// Opens what the page had before a reload, or else a link, or else the newest record that is no lesson.
    pub async fn start(self: &Rc<Self>) {
        match records::all() {
            Ok(records) => {
                if let Some(cause) = records.iter().find_map(|record| record.form.as_ref().err()) {
                    let text = format!("Some stored work cannot be read: {cause}.");
                    self.notify(Notice::warning(text).with_action("Show", self.show_list()));
                }
            }
            Err(refusal) => self.warn_of_work(refusal),
        }
        let mut note = Note::read();
        if let Some(note) = &mut note {
            self.ledger.borrow_mut().outbox.records.append(&mut note.unwritten);
        }
        if let Some(note) = note.filter(|note| note.fragment == browser::fragment()) {
            self.resume(note).await;
        } else if !self.open_link()
            && let Some((key, mut form)) = records::find(|form| !form.is_lesson())
        {
            // A new tab opens the work, but not the view that was stored with it.
            form.shown = None;
            self.open_form(form, Place::looking_at(key)).await;
        }
        Note::remove();
        self.is_ready.set(true);
        if self.ledger.borrow().outbox.records.is_empty() {
            self.redraw.force_update();
        } else {
            self.write_out();
        }
    }

    fn show_list(&self) -> Callback<()> {
        self.list.reform(|()| true)
    }

    /// On a narrow screen, puts the figure above the text boxes.
    fn show_answer_first(&self) {
        self.store().dispatch(Action::Show(Show::AnswerFirst));
    }

    fn leave_note(self: &Rc<Self>) {
        // The previous page's note must stay until `start` has read it.
        if !self.is_ready() {
            return;
        }
        // The last keystroke may not have been drawn yet, and so not stored.
        self.keep();
        let (store, ledger) = (self.store(), self.ledger.borrow());
        let shown = Shown::of(&store, &[]);
        let has_changed = store.can_undo() || store.can_redo() || shown != Shown::default();
        // The untouched example gives way to what another tab has stored in the meantime.
        if !self.has_opened.get() && !has_changed {
            return;
        }
        let mut work = ledger.form_of(&store.document);
        work.shown = Some(shown);
        let note = Note {
            fragment: browser::fragment(),
            work,
            is_edited: store.provenance.is_edited,
            interrupted: store.interrupted_work().map(|work| ledger.form_of(work)),
            place: ledger.place.clone(),
            unwritten: ledger.outbox.writable_records(),
        };
        note.leave();
    }

    async fn resume(self: &Rc<Self>, note: Note) {
        if let Some(interrupted) = note.interrupted {
            self.open_form(interrupted, Place::default()).await;
        }
        self.open_form(note.work, note.place).await;
        if note.is_edited {
            self.store().dispatch(Action::RestoreEdited);
        }
        if !note.fragment.is_empty() {
            self.show_answer_first();
        }
    }

    /// If the log is lost, the rest is opened, with a sentence that says so.
    async fn open_form(self: &Rc<Self>, mut form: StoredForm, place: Place) {
        let log_key = form.log_key().map(String::from);
        let mut loss = None;
        if let (Some(log), Some(key)) = (&mut form.log, &log_key) {
            match logs::read(key).await {
                Ok(events) => log.events = Some(Rc::new(events)),
                Err(cause) => loss = Some(cause),
            }
        }
        match loss.map_or_else(|| form.document(), Err) {
            Ok(document) => self.open(document, form.shown.as_ref(), place, log_key),
            Err(cause) => {
                // The log may be back another time, so its record stays in the list as it is.
                self.open(form.typed_document(), None, Place::default(), None);
                let name = form.log.as_ref().map_or("", |log| &log.name);
                let text = format!("The log {name} could not be restored: {cause}. Open it again.");
                self.notify(Notice::warning(text));
            }
        }
    }

    /// Turns to other work, which is stored elsewhere or not at all.
    fn open(
        self: &Rc<Self>,
        document: Document,
        shown: Option<&Shown>,
        place: Place,
        log_key: Option<String>,
    ) {
        self.keep();
        self.has_opened.set(true);
        let store = self.store();
        store.dispatch(match shown {
            Some(shown) if shown.is_lesson() => Action::Lesson(shown.study.clone(), document),
            _ if self.is_ready() => Action::Edit(Edit::Document(document)),
            _ => Action::Restore(document),
        });
        self.ledger.borrow_mut().turn_to(&store, place, log_key);
        for action in shown.map(|shown| shown.actions(&store.inputs)).unwrap_or_default() {
            store.dispatch(action);
        }
        self.redraw.force_update();
    }

    pub fn open_earlier(self: &Rc<Self>, key: String) {
        let Some(form) = self.ledger.borrow().outbox.read(&key) else { return };
        let visit = self.clone();
        link::forget();
        spawn_local(async move { visit.open_form(form, Place::looking_at(key)).await });
    }

    /// Says whether the address holds a link that opened.
    fn open_link(self: &Rc<Self>) -> bool {
        let link = match Link::from_fragment(&browser::fragment(), Purpose::Work) {
            None => return false,
            Some(Ok(link)) => link,
            Some(Err(cause)) => {
                self.notify(Notice::error(format!("The link cannot be opened: {cause}.")));
                return false;
            }
        };
        self.open(link.document, Some(&link.shown), Place::default(), None);
        self.show_answer_first();
        if records::keys().is_ok_and(|keys| !keys.is_empty()) {
            let notice = Notice::info("This is shared work. Your own is kept.");
            self.notify(notice.with_action("Show my work", self.show_list()));
        }
        true
    }

    /// Stores the open work, if it has changed.
    pub fn keep(self: &Rc<Self>) {
        let store = self.store();
        if self.is_ready() && !self.ledger.borrow().has_seen(&store.document) {
            link::forget();
            self.change_records(|ledger| ledger.follow(&store));
        }
    }

    pub(super) fn change_records(self: &Rc<Self>, change: impl FnOnce(&mut Ledger)) {
        change(&mut self.ledger.borrow_mut());
        self.write_out();
    }
}
