//! Bytes under a key, in `IndexedDB`, which has far more room than text has.

use gloo::{events::EventListener, timers::callback::Timeout};
use js_sys::{Promise, Uint8Array};

use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

use super::Refusal;

const DATABASE: &str = "skipalign";
const STORE: &str = "logs";
/// Some browsers never answer a request to open the database.
const PATIENCE_MS: u32 = 10_000;

pub async fn write(key: &str, bytes: &[u8]) -> Result<(), Refusal> {
    let put = |store: &IdbObjectStore| store.put_with_key(&Uint8Array::from(bytes), &key.into());
    transact(IdbTransactionMode::Readwrite, &put).await?;
    Ok(())
}

pub async fn read(key: &str) -> Result<Option<Vec<u8>>, Refusal> {
    let found = transact(IdbTransactionMode::Readonly, &|store| store.get(&key.into())).await?;
    Ok(found.dyn_ref().map(Uint8Array::to_vec))
}

pub async fn delete(key: &str) {
    let _ = transact(IdbTransactionMode::Readwrite, &|store| store.delete(&key.into())).await;
}

async fn open() -> Result<IdbDatabase, JsValue> {
    let factory = gloo::utils::window().indexed_db()?.ok_or(JsValue::NULL)?;
    let request = factory.open_with_u32(DATABASE, 1)?;
    let upgraded = request.clone();
    let _upgrade = EventListener::new(&request, "upgradeneeded", move |_| {
        let database = upgraded.result().map(JsCast::unchecked_into::<IdbDatabase>);
        let _ = database.and_then(|database| database.create_object_store(STORE));
    });
    let mut _deadline = None;
    let answered = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&resolve));
        _deadline = Some(Timeout::new(PATIENCE_MS, move || drop(reject.call0(&JsValue::NULL))));
    });
    JsFuture::from(answered).await?;
    match request.error()? {
        Some(error) => Err(error.into()),
        None => Ok(request.result()?.unchecked_into()),
    }
}

/// Makes one request, and waits for its whole transaction: a full disk shows only at the end.
async fn transact(
    mode: IdbTransactionMode,
    make_request: &dyn Fn(&IdbObjectStore) -> Result<IdbRequest, JsValue>,
) -> Result<JsValue, JsValue> {
    let database = open().await?;
    let transaction = database.transaction_with_str_and_mode(STORE, mode);
    // It closes when the transaction ends, and then holds up no other tab.
    database.close();
    let transaction = transaction?;
    let request = make_request(&transaction.object_store(STORE)?)?;
    let ended = Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    });
    JsFuture::from(ended).await.map_err(|_| JsValue::from(transaction.error()))?;
    request.result()
}
