//! The Skipalign page and its worker.
