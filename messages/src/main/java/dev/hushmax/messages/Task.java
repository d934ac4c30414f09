package dev.hushmax.messages;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.RangeCheckRun;
import dev.hushmax.protocol.Run;
import java.math.BigDecimal;
import java.util.UUID;

/** What a run computes. Whoever treats the kinds differently does so through {@link Cases}. */
@SuppressWarnings("deprecation") // Deprecated for all but the servers.
public sealed interface Task permits Task.RangeCheck, Task.Job {
  /** The version of the protocol that it runs under. */
  int version();

  /** {@code context} holds what all runs have in common. */
  Run toRun(RunSpec spec, Digest.Builder context, Committee committee);

  <T> T match(Cases<T> cases);

  /** One answer for each kind. */
  interface Cases<T> {
    T rangeCheck();

    T ranking(JobSpec job);

    T question(QuestionSpec job);
  }

  /** Closing's test of every count. */
  record RangeCheck(int version) implements Task {
    @Override
    public Run toRun(RunSpec spec, Digest.Builder context, Committee committee) {
      return RangeCheckRun.of(
          version, context.build(), committee, spec.items(), spec.maxCount(), spec.frozen().size());
    }

    @Override
    public <T> T match(Cases<T> cases) {
      return cases.rangeCheck();
    }
  }

  /** A run that is paid for from the budget. */
  sealed interface Job extends Task permits JobSpec, QuestionSpec {
    UUID id();

    Exclusions exclusions();

    BigDecimal epsilon();

    Run toRun(Digest context, Population population);

    @Override
    default Run toRun(RunSpec spec, Digest.Builder context, Committee committee) {
      return toRun(
          context.add(exclusions().hash()).add(exclusions().size()).add(id().toString()).build(),
          new Population(
              committee,
              spec.items(),
              spec.maxCount(),
              spec.frozen().size() - exclusions().size(),
              spec.neighbours(),
              spec.sitesPerPerson()));
    }
  }
}
