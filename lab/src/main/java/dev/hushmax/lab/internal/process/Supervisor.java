package dev.hushmax.lab.internal.process;

import dev.hushmax.api.InputException;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.cli.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts processes, starts each again when it dies, and keeps their list in a file. */
public final class Supervisor implements AutoCloseable {
  private static final Duration LEAST_GAP = Duration.ofSeconds(1);
  private static final Duration GRACE = Duration.ofSeconds(8);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int FAILURES_TO_GIVE_UP = 3;

  private final Path listFile;
  private final Consumer<String> notes;
  private final Map<String, Slot> slots = new LinkedHashMap<>();
  private boolean closed;

  /** An entry of the list. */
  public record Running(String name, String role, long pid) {}

  private static final class Slot {
    final Child child;
    @Nullable Process process;
    boolean held;
    int failures;

    Slot(Child child) {
      this.child = child;
    }
  }

  public Supervisor(Path listFile, Consumer<String> notes) {
    this.listFile = listFile;
    this.notes = notes;
  }

  /** Starts a child. The one added first is stopped last. */
  public synchronized void add(Child child) {
    Slot slot = new Slot(child);
    slots.put(child.name(), slot);
    launch(slot);
  }

  public synchronized List<Running> running() {
    List<Running> running = new ArrayList<>();
    for (Slot slot : slots.values()) {
      if (slot.process != null) {
        running.add(new Running(slot.child.name(), slot.child.role(), slot.process.pid()));
      }
    }
    return running;
  }

  public synchronized long pid(String name) {
    return process(name).pid();
  }

  /** Kills a child, which is then started again as after any death. */
  public void kill(String name) {
    process(name).destroyForcibly().onExit().join();
  }

  /** Kills a child, and leaves it dead until {@link #resume}. */
  public void hold(String name) {
    Process process;
    synchronized (this) {
      process = process(name);
      slot(name).held = true;
    }
    process.destroyForcibly().onExit().join();
  }

  public synchronized void resume(String name) {
    Slot slot = slot(name);
    slot.held = false;
    launch(slot);
  }

  private synchronized Process process(String name) {
    return Objects.requireNonNull(slot(name).process, name);
  }

  private Slot slot(String name) {
    return Objects.requireNonNull(slots.get(name), () -> "No process is named " + name);
  }

  private synchronized void launch(Slot slot) {
    if (closed || slot.held || (slot.process != null && slot.process.isAlive())) {
      return;
    }
    try {
      Process process = slot.child.command().get().start();
      Instant started = Instant.now();
      slot.process = process;
      Thread watcher = new Thread(() -> watch(slot, process, started), slot.child.name());
      watcher.setDaemon(true);
      watcher.start();
    } catch (IOException e) {
      throw new Failure("Cannot start " + slot.child.name() + ": " + e.getMessage(), e);
    }
    AtomicFiles.writePublic(listFile, Json.pretty(running()));
  }

  private void watch(Slot slot, Process process, Instant started) {
    int code = process.onExit().join().exitValue();
    // At once, unless it dies as soon as it starts. The moment's delay lets a Ctrl-C, which
    // reaches the children too, close this supervisor first.
    Polling.pause(POLL);
    Polling.pause(Duration.between(Instant.now(), started.plus(LEAST_GAP)));
    synchronized (this) {
      if (closed || slot.held || slot.process != process) {
        return;
      }
      // Above 128 it was ended by a signal, which says nothing about its set-up.
      slot.failures = code > 128 ? 0 : slot.failures + 1;
      notes.accept(
          "%s ended with code %d, and is starting again. Its log is %s."
              .formatted(slot.child.name(), code, slot.child.log()));
    }
    while (true) {
      try {
        launch(slot);
        return;
      } catch (Failure | InputException e) {
        notes.accept(String.valueOf(e.getMessage()));
        Polling.pause(GRACE);
      }
    }
  }

  /** Waits until {@code obstacle} finds none. Gives up early on a child that keeps failing. */
  public void await(Duration limit, Supplier<Optional<String>> obstacle) {
    Instant deadline = Instant.now().plus(limit);
    for (Optional<String> found = obstacle.get(); found.isPresent(); found = obstacle.get()) {
      requireHope();
      if (Instant.now().isAfter(deadline)) {
        throw new Failure("Gave up after " + limit.toSeconds() + " s of waiting: " + found.get());
      }
      Polling.pause(POLL);
    }
  }

  private synchronized void requireHope() {
    if (closed) {
      throw new Failure("The cluster was stopped.");
    }
    for (Slot slot : slots.values()) {
      if (slot.failures >= FAILURES_TO_GIVE_UP) {
        throw new Failure(
            "%s does not start: %s%nIts log is %s."
                .formatted(slot.child.name(), Logs.lastWords(slot.child.log()), slot.child.log()));
      }
    }
  }

  /** Stops the first child, on which the others may depend, after all the rest. */
  @Override
  public void close() {
    List<Slot> all;
    synchronized (this) {
      closed = true;
      all = List.copyOf(slots.values());
    }
    if (!all.isEmpty()) {
      stop(all.subList(1, all.size()));
      stop(all.subList(0, 1));
      AtomicFiles.writePublic(listFile, "[]\n");
    }
  }

  private static void stop(List<Slot> group) {
    List<Process> processes = new ArrayList<>();
    for (Slot slot : group) {
      if (slot.process != null && slot.process.isAlive()) {
        processes.add(slot.process);
        slot.child.stopper().accept(slot.process);
      }
    }
    Instant deadline = Instant.now().plus(GRACE);
    for (Process process : processes) {
      if (!Polling.ends(process, Duration.between(Instant.now(), deadline))) {
        process.destroyForcibly().onExit().join();
      }
    }
  }
}
