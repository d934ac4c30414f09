package dev.hushmax.coordinator.internal.work;

/** A step whose work is done, and is yet to be recorded. */
record Performed(Stage stage, Stage.Done done) {}
