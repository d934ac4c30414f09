package dev.hushmax.protocol;

import dev.hushmax.protocol.internal.bits.BitReader;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.circuit.Bracket;
import dev.hushmax.protocol.internal.circuit.Tournament;
import dev.hushmax.protocol.internal.correlation.Plan;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a selection. A block's summary is its packed {@link Bracket}. A final's is the
 * winner's index in four bytes, and above rank 1 the bracket of the block that it replayed.
 */
final class Selection implements Steps {
  private final Field field;
  private final int width;
  private final Entries entries;

  Selection(Field field, int width, Entries entries) {
    this.field = field;
    this.width = width;
    this.entries = entries;
  }

  int blocks() {
    return field.blocks();
  }

  @Override
  public void check(Step step) {
    int count =
        switch (step.kind()) {
          case BLOCK -> field.blocks();
          case FINAL -> 1;
          case SLICE, VERDICT -> 0;
        };
    if (step.index() < 0 || step.index() >= count || step.rank() < 1 || step.rank() > field.top()) {
      throw Steps.foreign(step);
    }
  }

  @Override
  public void plan(Step step, Plan plan) {
    if (isFirstPass(step)) {
      entries.plan(step.index(), plan);
    }
    boolean block = step.kind() == Step.Kind.BLOCK;
    Tournament.plan(plan, block ? field.length(step.index()) : field.blocks(), width);
  }

  @Override
  public @Nullable SupportNoise supportNoise(Step step) {
    return isFirstPass(step) ? entries.supportNoise(step.index()) : null;
  }

  @Override
  public void requireReady(Step step, Checkpoints checkpoints) {
    if (!isFirstPass(step)) {
      standingsBefore(step, checkpoints);
    }
  }

  @Override
  public Checkpoint perform(
      Step step, Shares shares, Checkpoints checkpoints, Function<Step, Seat> seats) {
    if (!isFirstPass(step)) {
      return playFinal(step, checkpoints, seats);
    }
    Seat seat = seats.apply(step);
    Numbers values = entries.prepare(step.index(), shares, seat);
    byte[] bulk = field.top() > 1 ? BitWriter.pack(List.of(values)) : NOTHING;
    return new Checkpoint(play(seat, values, Bits.ones(values.lanes())).pack(), bulk);
  }

  List<Integer> winners(Checkpoints checkpoints) {
    return Standings.winners(field, checkpoints);
  }

  private static boolean isFirstPass(Step step) {
    return step.kind() == Step.Kind.BLOCK && step.rank() == 1;
  }

  private Standings standingsBefore(Step step, Checkpoints checkpoints) {
    if (step.kind() != Step.Kind.FINAL) {
      throw new ParameterException(
          "step", "A block is replayed only inside a final. Ask for the final of that rank.");
    }
    return new Standings(field, step.rank(), checkpoints);
  }

  private Checkpoint playFinal(Step step, Checkpoints checkpoints, Function<Step, Seat> seats) {
    Standings standings = standingsBefore(step, checkpoints);
    if (standings.hasEnded()) {
      return Standings.checkpoint(field.items(), NOTHING);
    }
    List<Integer> earlier = standings.winners();
    byte[] replayed = NOTHING;
    if (!earlier.isEmpty()) {
      int block = earlier.get(earlier.size() - 1) / Protocol.BLOCK;
      Numbers values = noisyShares(block, checkpoints);
      Seat seat = seats.apply(new Step(Step.Kind.BLOCK, block, step.rank()));
      replayed = play(seat, values, field.presentIn(block, earlier)).pack();
      standings.replace(block, replayed);
    }
    Seat seat = seats.apply(step);
    Numbers finalists = Numbers.of(standings.finalists(), width);
    int block = play(seat, finalists, field.presentBlocks(earlier)).openWinner(seat.link());
    int winner = block * Protocol.BLOCK + standings.bracket(block).openWinner(seat.link());
    return Standings.checkpoint(winner, replayed);
  }

  private Numbers noisyShares(int block, Checkpoints checkpoints) {
    Step step = Step.block(block);
    int lanes = field.length(block);
    byte[] bulk = Steps.stored(checkpoints.bulk(step), step);
    return new BitReader(bulk, (long) lanes * width, "A checkpoint").numbers(lanes, width);
  }

  private static Bracket play(Seat seat, Numbers values, Bits present) {
    Bracket bracket =
        values.lanes() == 1
            ? new Bracket(values.get(0), List.of())
            : Tournament.play(seat.gates(), values, present);
    seat.finish();
    return bracket;
  }
}
