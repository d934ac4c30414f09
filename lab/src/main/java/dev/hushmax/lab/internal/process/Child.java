package dev.hushmax.lab.internal.process;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A process to keep alive.
 *
 * @param command asked again before each start
 * @param stopper asks it to end in good order
 */
public record Child(
    String name,
    String role,
    Path log,
    Supplier<ProcessBuilder> command,
    Consumer<Process> stopper) {}
