//! What every reader shares: unpacking, decoding, telling formats apart, and errors.
