//! Classic alignments, and how they relate to skip alignments.
