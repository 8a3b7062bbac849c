//! The reasons that this scheme's explanations give. Neither a code nor a text may change.

rule_texts! {
    OUTSIDE_EVERY_ALTERNATIVE: "outside-every-alternative" = "outside every alternative",
}
