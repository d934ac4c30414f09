package dev.hushmax.api;

/** How far a job, or the closing of a study, has come. */
public record Progress(int blocksDone, int blocksTotal) {}
