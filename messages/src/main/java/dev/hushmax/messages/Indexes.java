package dev.hushmax.messages;

import java.util.List;

/** The winning items of a job, or the places in the frozen list that failed the range check. */
public record Indexes(List<Integer> indexes) {}
