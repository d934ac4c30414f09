package dev.hushmax.protocol.benchmark;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.noise.NoiseLaw;
import dev.hushmax.protocol.internal.noise.SummedNoiseLaw;
import dev.hushmax.protocol.internal.random.KeyStream;
import dev.hushmax.protocol.secret.Seed;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot loops on one block of 17-bit numbers, in nanoseconds for each item. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Protocol.BLOCK)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private static final int WIDTH = 17;

  private final int[] values = new SplittableRandom(1).ints(Protocol.BLOCK).toArray();
  private final Seed seed = Seed.of(new byte[Seed.BYTES]);
  private final KeyStream stream = new KeyStream(new byte[Seed.BYTES], 0, 0);
  private final Numbers x = randomNumbers();
  private final Numbers y = randomNumbers();
  private final Numbers sum = randomNumbers();
  private final SummedNoiseLaw noise =
      new SummedNoiseLaw(
          new BigDecimal("0.5"),
          new Committee(3),
          Protocol.BLOCK,
          NoiseLaw.tolerance(Epsilon.of(BigDecimal.ONE)));

  @Benchmark
  public Numbers randomNumbers() {
    return stream.numbers(Protocol.BLOCK, WIDTH);
  }

  @Benchmark
  public int[] expandSeed() {
    seed.addTo(values, 0, 0, values.length);
    return values;
  }

  @Benchmark
  public Numbers transpose() {
    return Numbers.of(values, WIDTH);
  }

  @Benchmark
  public Numbers everyOther() {
    return x.map(plane -> plane.everyOther(1));
  }

  @Benchmark
  public Numbers add() {
    return sum.add(x);
  }

  @Benchmark
  public Numbers multiply() {
    return sum.addProduct(x, y);
  }

  @Benchmark
  public Numbers packAndUnpack() {
    return new BitReader(BitWriter.pack(List.of(x)), x.packedBits(), "message")
        .numbers(Protocol.BLOCK, WIDTH);
  }

  @Benchmark
  public int[] summedNoise() {
    noise.addTo(values, stream);
    return values;
  }
}
