package dev.hushmax.protocol.benchmark;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.CellLayout;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.local.LocalCommittee;
import dev.hushmax.protocol.local.Tap;
import dev.hushmax.protocol.run.ArgmaxRun;
import dev.hushmax.protocol.run.QuestionRun;
import dev.hushmax.protocol.run.RangeCheckRun;
import dev.hushmax.protocol.run.Run;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole runs on 16-bit values with every server in this process, so without any transport. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class RunBenchmark {
  private static final int LARGEST = 65_535;
  private static final Digest CONTEXT = Digest.builder("benchmark").build();

  @Param("3")
  public int servers;

  @Param({"1024", "1048576"})
  public int items;

  @Param("1")
  public int top;

  private final SplittableRandom random = new SplittableRandom(1);
  private Committee committee;
  private List<Shares> shares;

  @Setup
  public void share() {
    committee = new Committee(servers);
    shares = LocalCommittee.share(committee, random.ints(items, 0, LARGEST + 1).toArray(), random);
  }

  @Benchmark
  public int argmax() {
    ArgmaxRun run = ArgmaxRun.of(CONTEXT, committee, items, 16);
    return seat(run).finish(shares, run::winner);
  }

  @Benchmark
  public Answer summedJob() {
    return job(Noise.SUMMED);
  }

  @Benchmark
  public Answer jointJob() {
    return job(Noise.JOINT);
  }

  @Benchmark
  public BitSet rangeCheck() {
    RangeCheckRun run = RangeCheckRun.of(CONTEXT, committee, items, LARGEST, 1);
    return seat(run).finish(shares, run::failures);
  }

  private Answer job(Noise noise) {
    Population population = new Population(committee, items, LARGEST, 1, Neighbours.REPLACE, 1);
    QuestionParameters job =
        new QuestionParameters(
            Epsilon.of(BigDecimal.ONE), top, noise, 0, null, Order.HIGHEST, false, null);
    Question question = Question.plain(new CellLayout(items, false, 1, 1));
    return LocalCommittee.ask(
        QuestionRun.of(CONTEXT, population, question.shape(), job),
        question,
        LocalCommittee.secrets(committee, random),
        shares);
  }

  private LocalCommittee seat(Run run) {
    return new LocalCommittee(run, LocalCommittee.secrets(committee, random), Tap.NONE);
  }
}
