package dev.hushmax.messages;

import dev.hushmax.api.Terms;

/** A study in a compute server's own records, with all that its operator needs to judge it. */
public record HeldTerms(HeldStudy study, Terms terms) {}
