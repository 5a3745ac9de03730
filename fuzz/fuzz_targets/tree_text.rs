//! Tree text, and its way back through the writers.

#![no_main]

use skipalign_formats::text::parse_tree;
use skipalign_fuzz::check_tree;

libfuzzer_sys::fuzz_target!(|input: &str| match parse_tree(input) {
    Ok(tree) => check_tree(&tree),
    Err(error) =>
        assert!(input.get(error.span.clone()).is_some() && error.excerpt(input).contains('^')),
});
