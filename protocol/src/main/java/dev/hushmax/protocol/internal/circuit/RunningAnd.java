package dev.hushmax.protocol.internal.circuit;

import dev.hushmax.protocol.internal.bits.Bits;
import dev.hushmax.protocol.internal.correlation.NeededCorrelations;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The AND of the first wire, of the first two, and so on, in Sklansky's circuit of least depth. */
final class RunningAnd {
  private RunningAnd() {}

  static void plan(NeededCorrelations needs, int wires, int lanes) {
    for (int span = 1; span < wires; span *= 2) {
      for (int first = span; first < wires; first += 2 * span) {
        needs.add(NeededCorrelations.Kind.TRIPLE, lanes, Math.min(span, wires - first));
      }
    }
  }

  static List<Bits> of(Gates gates, List<Bits> wires) {
    List<Bits> running = new ArrayList<>(wires);
    for (int span = 1; span < wires.size(); span *= 2) {
      List<Gates.And> layer = new ArrayList<>();
      for (int first = span; first < wires.size(); first += 2 * span) {
        List<Bits> upper = running.subList(first, Math.min(first + span, wires.size()));
        layer.add(new Gates.And(running.get(first - 1), upper));
      }
      Iterator<Bits> outputs = gates.and(layer);
      for (int wire = 0; wire < wires.size(); wire++) {
        if ((wire & span) != 0) {
          running.set(wire, outputs.next());
        }
      }
    }
    return running;
  }
}
