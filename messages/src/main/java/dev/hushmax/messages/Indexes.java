package dev.hushmax.messages;

import java.util.List;

/** The places in the frozen list that failed the range check. */
public record Indexes(List<Integer> indexes) {}
