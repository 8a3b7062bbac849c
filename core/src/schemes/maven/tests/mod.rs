mod constraints;
mod order;
mod published_examples;
mod resolution;

const REAL_RELEASES: [&str; 5] =
    ["maven@3.9.16", "maven@3.10.2", "maven@4.0.0-rc-6", "maven@3.8.6", "maven@3.6.3"];
