package dev.hushmax.lab.internal.cluster;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import dev.hushmax.cli.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;

/** Services as Spring contexts in this JVM, which share their classes and so start sooner. */
final class InProcessServices implements AutoCloseable {
  private final Map<String, CompletableFuture<ConfigurableApplicationContext>> contexts =
      new ConcurrentHashMap<>();

  /** Starts them all at once, and returns when all have started. */
  void start(List<ServiceSpec> specs, Path log) {
    logTo(log);
    for (ServiceSpec spec : specs) {
      ServiceSpec brisk = spec.with("server.shutdown", "immediate");
      contexts.put(spec.name(), CompletableFuture.supplyAsync(brisk::startInProcess, this::spawn));
    }
    specs.forEach(spec -> context(spec.name()));
  }

  ConfigurableApplicationContext context(String name) {
    try {
      return Objects.requireNonNull(contexts.get(name), name).join();
    } catch (CompletionException e) {
      throw new Failure(
          name + " did not start: " + NestedExceptionUtils.getMostSpecificCause(e).getMessage(), e);
    }
  }

  private void spawn(Runnable work) {
    new Thread(work, "service-lifecycle").start();
  }

  /** A JVM has one Logback, which contexts that start together would race to configure. */
  private static synchronized void logTo(Path file) {
    System.setProperty(LoggingSystem.SYSTEM_PROPERTY, LoggingSystem.NONE);
    LoggerContext logback = (LoggerContext) LoggerFactory.getILoggerFactory();
    logback.reset();
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(logback);
    encoder.setPattern("%date %level [%thread] %logger{30} %msg %mdc%n");
    encoder.start();
    FileAppender<ILoggingEvent> appender = new FileAppender<>();
    appender.setContext(logback);
    appender.setFile(file.toString());
    appender.setEncoder(encoder);
    appender.start();
    logback.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    logback.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    logback.getLogger("dev.hushmax").setLevel(Level.INFO);
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
  }

  /** Does not wait for a context that is still starting, so that Ctrl-C is prompt. */
  @Override
  public void close() {
    List<CompletableFuture<Void>> closing = new ArrayList<>();
    for (CompletableFuture<ConfigurableApplicationContext> context : contexts.values()) {
      boolean started = context.isDone();
      CompletableFuture<Void> closed =
          context.thenAcceptAsync(ConfigurableApplicationContext::close, this::spawn);
      if (started) {
        closing.add(closed);
      }
    }
    CompletableFuture.allOf(closing.toArray(CompletableFuture[]::new))
        .orTimeout(10, TimeUnit.SECONDS)
        .exceptionally(fault -> null)
        .join();
  }
}
