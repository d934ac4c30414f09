package dev.hushmax.messages;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Added;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Run;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a run. Requests carry this and never a bare digest, so every server derives the digest,
 * the sizes and the noise for itself. {@code job} and {@code question} are how its {@link #task} is
 * spelt on the wire; a range check has neither.
 *
 * @param items the counts in a submission
 */
public record RunSpec(
    int protocolVersion,
    Digest terms,
    int items,
    int maxCount,
    Neighbours neighbours,
    int sitesPerPerson,
    FrozenList frozen,
    @Nullable JobSpec job,
    @Added @Nullable QuestionSpec question)
    implements Versioned {

  public RunSpec {
    Fields.required("terms", terms);
    Fields.required("neighbours", neighbours);
    Fields.required("frozen", frozen);
    if (Stream.<Task>of(job, question)
        .anyMatch(task -> task != null && task.version() != protocolVersion)) {
      throw InputException.ofField("protocolVersion", "is not the version of this kind of job.");
    }
  }

  public static RunSpec of(Digest termsDigest, Terms terms, FrozenList frozen, Task task) {
    BiFunction<@Nullable JobSpec, @Nullable QuestionSpec, RunSpec> spell =
        (job, question) ->
            new RunSpec(
                task.version(),
                termsDigest,
                terms.cellCount(),
                terms.maxCount(),
                terms.neighbours(),
                terms.sitesPerPerson(),
                frozen,
                job,
                question);
    return task.match(
        new Task.Cases<>() {
          @Override
          public RunSpec rangeCheck() {
            return spell.apply(null, null);
          }

          @Override
          public RunSpec ranking(JobSpec job) {
            return spell.apply(job, null);
          }

          @Override
          public RunSpec question(QuestionSpec job) {
            return spell.apply(null, job);
          }
        });
  }

  public Task task() {
    return paid().map(Task.class::cast).orElseGet(() -> new Task.RangeCheck(protocolVersion));
  }

  /** The task, if it is paid for from the budget. */
  public Optional<Task.Job> paid() {
    return Optional.ofNullable(job == null ? question : job);
  }

  /**
   * The run as a member of this consortium derives it. From version 2 on, the consortium's id is in
   * its digest and so in every key: a secret that serves two consortia gives each its own.
   *
   * @param ownConsortium from the server's own file, never from a request
   */
  public Run toRun(Digest ownConsortium, Committee committee) {
    Digest.Builder context =
        Digest.builder("hushmax run context v1")
            .add(protocolVersion)
            .add(terms)
            .add(neighbours.name())
            .add(sitesPerPerson)
            .add(frozen.hash())
            .add(frozen.size());
    if (protocolVersion > 1) {
      context.add(ownConsortium);
    }
    return task().toRun(this, context, committee);
  }
}
