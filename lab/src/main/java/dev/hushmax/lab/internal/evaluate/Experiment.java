package dev.hushmax.lab.internal.evaluate;

import dev.hushmax.protocol.CellLayout;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.local.LocalCommittee;
import dev.hushmax.protocol.run.QuestionRun;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One variant at one epsilon on one data set. Making it checks that the protocol accepts it. */
final class Experiment {
  private final Counts counts;
  private final Variant variant;
  private final Epsilon epsilon;
  private final int truncateBits;
  private final ToIntFunction<RandomGenerator> picker;

  Experiment(Counts counts, Variant variant, Epsilon epsilon) {
    this.counts = counts;
    this.variant = variant;
    this.epsilon = epsilon;
    Integer remainingBits = variant.remainingBits();
    this.truncateBits = remainingBits == null ? 0 : Math.max(0, counts.bits() - remainingBits);
    Baselines baselines = new Baselines(counts, epsilon.value().doubleValue());
    this.picker =
        switch (variant.mechanism()) {
          case JOINT -> protocol(Noise.JOINT);
          case SUMMED -> protocol(Noise.SUMMED);
          case NOISE_AND_ROUND -> random -> baselines.noiseAndRound(truncateBits, random);
          case PERMUTE_AND_FLIP -> baselines::permuteAndFlip;
          case EXPONENTIAL -> baselines::exponential;
          case RANDOMIZED_RESPONSE -> baselines::randomizedResponse;
          case SECURE_AGGREGATION -> baselines::secureAggregation;
          case RANDOM -> random -> random.nextInt(counts.items());
        };
  }

  /** Every run has fresh shares and fresh master secrets, and so fresh noise and masks. */
  private ToIntFunction<RandomGenerator> protocol(Noise noise) {
    Committee committee = Objects.requireNonNull(variant.committee());
    Question question = Question.plain(new CellLayout(counts.items(), false, 1, 1));
    QuestionRun run =
        QuestionRun.of(
            Digest.builder("hushmax evaluate").build(),
            counts.population(committee),
            question.shape(),
            new QuestionParameters(
                epsilon, 1, noise, truncateBits, null, Order.HIGHEST, false, null));
    return random ->
        LocalCommittee.ask(
                run,
                question,
                LocalCommittee.secrets(committee, random),
                counts.share(committee, random))
            .lists()
            .get(0)
            .items()
            .get(0);
  }

  String title() {
    return variant.title() + " at epsilon " + epsilon;
  }

  /** The result depends on the seed and on this experiment, not on threads or on other ones. */
  Measurement measure(int runs, long seed) {
    long[] errors =
        IntStream.range(0, runs)
            .parallel()
            .mapToLong(run -> counts.largest() - counts.get(picker.applyAsInt(random(seed, run))))
            .toArray();
    double mean = Arrays.stream(errors).average().orElse(0);
    double squares =
        Arrays.stream(errors).mapToDouble(error -> (error - mean) * (error - mean)).sum();
    Committee committee = variant.committee();
    return new Measurement(
        variant.mechanism().id(),
        committee == null ? null : committee.servers(),
        epsilon.value(),
        variant.remainingBits(),
        truncateBits,
        runs,
        Arrays.stream(errors).filter(error -> error > 0).count(),
        mean,
        Math.sqrt(squares / Math.max(1, runs - 1)));
  }

  private RandomGenerator random(long seed, int run) {
    Digest name = Digest.builder(title()).add(seed).add(run).build();
    return new SplittableRandom(ByteBuffer.wrap(name.bytes()).getLong());
  }
}
